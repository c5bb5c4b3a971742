import {
  Button$,
  GNode,
  Label$,
  Node$,
  Node2D$,
  Sprite2D$,
  ancestor,
  autoload,
  child,
  children,
  component,
} from "gdview";
import { ServiceLocator, createContext, defineGame, group, prefs, service, sibling, state } from "gdview";
import { Button, Label, Node, Node2D, Sprite2D, Timer, isAlive } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { expect, test } from "vitest";

class Level extends Node {}
const Rules = createContext("Rules");

class Hero extends Node2D {
  presses = [];
  sprite = child(this, "Art", Sprite2D);
  anySprite = child(this, Sprite2D);
  bar = child(this, "Health", Label, { deep: true });
  buttons = children(this, Button);
  level = ancestor(this, Level);
  rival = sibling(this, "Rival", Node2D);
  enemies = group("enemies", Node2D);
  rules = service(this, Rules);
  volume = prefs("referenceVolume", 0.5);
  timer = child(this, "Atr", Timer);
  start = sibling(this, Button).onSignal("pressed", (button) => this.presses.push(button.name));
}

const World = () =>
  GNode(
    Level,
    "Level",
    GNode(Hero, "Hero", Sprite2D$("Art"), Node$("Hud", Label$("Health")), Button$("A"), Button$("B")),
    Node2D$("Rival").group("enemies"),
    Node$("Ghost").group("enemies"),
    Button$("Start"),
  ).provide(Rules, "hard");

test("each kind of reference finds its target", async () => {
  const app = await render(World);
  const hero = app.find("Hero", Hero);
  const names = [hero.sprite, hero.anySprite, hero.bar, hero.level, hero.rival].map((ref) => ref.value.name);
  expect(names).toEqual(["Art", "Art", "Health", "Level", "Rival"]);
  expect(hero.buttons.value.map((button) => button.name)).toEqual(["A", "B"]);
  expect([hero.rules.value, hero.volume.value]).toEqual(["hard", 0.5]);
  expect(engineCalls(() => hero.bar.value)).toBe(1);
});

test("a miss is null, or an error that shows what is there", async () => {
  const hero = (await render(World)).find("Hero", Hero);
  expect(hero.timer.orNull).toBeNull();
  expect(() => hero.timer.value).toThrow(/no Timer at "Atr". Did you mean "Art".*Label "Health"/s);
  expect(() => sibling(hero, "Ghost", Node2D).value).toThrow('Node "Ghost" is no Node2D');
  expect(() => sibling(hero, Timer).value).toThrow('Button "Start"');
  expect(() => service(hero, Level).value).toThrow('"Level" is not provided');
  expect(() => child("Art", Sprite2D)).toThrow("needs a node first");
});

test("none hands out a node that is freed or has moved away", async () => {
  const app = await render(World);
  const hero = app.find("Hero", Hero);
  const { sprite, rival, enemies, level, bar } = hero;
  expect(enemies.value).toEqual([rival.value]);
  const withdraw = ServiceLocator.register(Sprite2D, sprite.value);
  for (const ref of [sprite, rival]) ref.value.free();
  expect([sprite.orNull, rival.orNull, enemies.value, service(hero, Sprite2D).orNull]).toEqual([null, null, [], null]);
  withdraw();

  hero.addChild(Sprite2D$("Art").group("enemies").toNode());
  expect(isAlive(sprite.value)).toBe(true);
  expect([enemies.value, enemies.refresh(), enemies.value]).toEqual([[], [sprite.value], [sprite.value]]);
  bar.value.moveToParent(level.value);
  hero.moveToParent(app.root);
  expect([bar.orNull, level.orNull]).toEqual([null, null]);
  hero.free();
  expect(sprite.orNull).toBeNull();
});

test("onSignal connects at ready, and lets go when the node is freed", async () => {
  const app = await render(World);
  const [hero, start] = [app.find("Hero", Hero), app.find("Start", Button)];
  start.pressed.emit();
  hero.free();
  start.pressed.emit();
  expect([hero.presses, start.getSignalConnectionList("pressed")]).toEqual([["Start"], []]);
});

test("autoloads are ready before the root is built, and end with the game", async () => {
  class Score extends Node {
    points = state(0);
    _ready() {
      this.points.value = 5;
    }
  }
  const score = autoload(Score);
  const root = () => Label$("Shown").text(String(score.value.points.value));
  const autoloads = { Score, Music: Node2D$(), Hud: component(() => Label$()) };
  const app = await render(defineGame({ root, autoloads }));
  expect(app.find("Shown", Label).text).toBe("5");
  expect(
    app.root
      .getChildren()
      .slice(-4)
      .map((node) => node.name),
  ).toEqual(["Score", "Music", "Hud", "Shown"]);
  expect(app.find("Shown").getNode("/root/Music")).toBe(autoload("Music", Node2D).value);
  expect(() => autoload("Musik", Node2D).value).toThrow('Did you mean "Music"');
  app.unmount();
  expect(score.orNull).toBeNull();
  expect(() => defineGame({ root, autoloads: { Score: 3 } })).toThrow("must be a class, view or component");
});
