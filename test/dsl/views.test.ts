import {
  Button$,
  CollisionShape2D$,
  Control$,
  HSlider$,
  If,
  Label$,
  Node$,
  Node2D$,
  RectangleShape2D$,
  Sprite2D$,
  VBoxContainer$,
  Vector2,
  batch,
  component,
  defineGame,
  effect,
  mount,
  onCleanup,
  state,
  untracked,
} from "gdview";
import { Button, Label, Node, Node2D, Texture2D, isAlive } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { nodeCount, shownTexts } from "../support/nodes.js";

const assets = "examples/coins/assets";

describe("builders", () => {
  test("children may be nested arrays, and empty ones are skipped", async () => {
    const label = (text) => Label$().text(text);
    const app = await render(VBoxContainer$("Box", label("a"), null, [label("b"), [false, label("c")]], undefined));
    expect(shownTexts(app.find("Box"))).toEqual(["a", "b", "c"]);
  });

  test("a view is an immutable recipe, and the last of a repeated modifier wins", async () => {
    const text = state("bound");
    const base = Label$().text(text);
    const app = await render(VBoxContainer$("Box", base, base.text("fixed"), base));
    text.value = "new";
    expect(shownTexts(app.find("Box"))).toEqual(["new", "fixed", "new"]);
  });

  test("toNode builds a detached node, whose bindings end when it is freed", async () => {
    await render(null);
    const text = state("a");
    const label = Label$().text(text).toNode();
    text.value = "b";
    expect([label.getParent(), label.text]).toEqual([null, "b"]);
    label.free();
    expect(engineCalls(() => (text.value = "c"))).toBe(0);
    expect(() => If(true, Label$()).toNode()).toThrow(/exactly one root node/);
  });

  test("a node of the user's is added, and handed back unfreed", async () => {
    const app = await render(null);
    const own = new Label();
    const unmount = mount(Node$("Holder", own), app.root);
    expect(own.getParent()).toBe(app.find("Holder"));
    unmount();
    expect([isAlive(own), own.getParent()]).toEqual([true, null]);
    own.free();
  });

  test("bind takes a formatter, a field, several sources, and a number inside a property", async () => {
    const [hp, max, spot] = [state(3), state(5), state(Vector2(7, 8))];
    const app = await render([
      Label$("One").bind("text", hp, (n) => `HP ${n}`),
      Label$("Both").bind("text", [hp, max], (a, b) => `${a}/${b}`),
      Label$("Short").text(max, (n) => `max ${n}`),
      Node2D$("Field").bind("zIndex", spot, "y").bind("position.x", hp).position([0, 9]),
    ]);
    batch(() => ((hp.value = 4), (max.value = 6), (spot.value = Vector2(1, 2))));
    expect(["One", "Both", "Short"].map((name) => app.find(name).text)).toEqual(["HP 4", "4/6", "max 6"]);
    expect([app.find("Field").zIndex, app.find("Field").position]).toEqual([2, Vector2(4, 9)]);
  });

  test("configure sees the finished node, watch follows, and ref empties again", async () => {
    const [ref, hp, seen] = [state(null), state(1), []];
    const app = await render(
      Node2D$("Subject", Node$())
        .configure((node) => seen.push([node.getChildCount(), node.zIndex]))
        .zIndex(3)
        .watch(hp, (_, value) => seen.push(value))
        .ref(ref),
    );
    hp.value = 2;
    expect(seen).toEqual([[1, 3], 1, 2]);
    expect(ref.value).toBe(app.find("Subject"));
    app.unmount();
    expect(ref.value).toBe(null);
  });

  test("resources come from paths and from builders with live bindings", async () => {
    const [size, path] = [state([4, 4]), state("coin.svg")];
    let loaded;
    const app = await render(
      [
        CollisionShape2D$("Shape").shape(RectangleShape2D$().size(size)),
        Sprite2D$("Sprite")
          .res("texture", path)
          .withResource("coin.svg", Texture2D, (_, texture) => (loaded = texture)),
      ],
      { assets },
    );
    expect(app.find("Sprite").texture).toBe(loaded);
    batch(() => ((size.value = [6, 8]), (path.value = "res://player.svg")));
    expect([app.find("Shape").shape.size, app.find("Sprite").texture.getWidth()]).toEqual([Vector2(6, 8), 64]);
  });

  test("defineGame turns its options into project settings", () => {
    const game = defineGame({
      root: Node$(),
      title: "T",
      size: [320, 180],
      stretch: "viewport",
      pixelArt: true,
      settings: { "a/b": 1 },
    });
    expect(game.settings).toMatchObject({
      "application/config/name": "T",
      "display/window/size/viewport_height": 180,
      "display/window/stretch/mode": "viewport",
      "rendering/textures/canvas_textures/default_texture_filter": 0,
      "a/b": 1,
    });
    expect(() => defineGame({ root: Node$(), titel: "T" })).toThrow(/Did you mean "title"/);
    expect(() => defineGame({ root: Node$(), stretch: "fit" })).toThrow(/stretch must be one of/);
  });
});

describe("components", () => {
  test("one runs once for each mount, takes slots, adds no node, and hands modifiers to its root", async () => {
    let runs = 0;
    const Card = component(({ content }) => (runs++, VBoxContainer$("Card", content)));
    const text = state("a");
    const app = await render(Card({ content: [Label$().text(text), Label$().text("b")] }).zIndex(4));
    text.value = "c";
    expect([runs, app.root.getChildCount(), app.find("Card").zIndex]).toEqual([1, 1, 4]);
    expect(shownTexts(app.find("Card"))).toEqual(["c", "b"]);
  });

  test.each([
    ["unmount", (_, unmount) => unmount()],
    ["free", (node) => node.free()],
    ["queueFree", (node) => node.queueFree()],
    ["the parent's free", (node) => node.getParent().free()],
  ])("%s ends all that it made", async (_, end) => {
    const app = await render(null);
    const emitter = new Button();
    app.root.addChild(emitter);
    const [tick, log] = [state(0), []];
    const start = nodeCount();
    const Busy = component(() => {
      effect(() => log.push(`effect ${tick.value}`));
      onCleanup(() => log.push("cleanup"));
      emitter.pressed.connect(() => log.push("pressed"));
      Label$().toNode();
      return Node2D$(
        "Busy",
        Label$("Stray").text(() => `${tick.value}`),
        If(() => tick.value === 0, Node$()).mode("remove"),
      ).onExitTree(() => log.push("exit"));
    });
    const parent = new Node();
    app.root.addChild(parent);
    const unmount = mount(Busy(), parent);
    tick.value++;
    app.find("Stray").reparent(app.root);
    end(app.find("Busy"), unmount);
    await app.frames(2);
    if (isAlive(parent)) parent.free();
    emitter.pressed.emit();
    expect(engineCalls(() => tick.value++)).toBe(0);
    expect(log.sort()).toEqual(["cleanup", "effect 0", "effect 1", "exit"]);
    expect(nodeCount()).toBe(start);
  });

  test("effects made inside an effect do not pile up", () => {
    const [outer, inner] = [state(0), state(0)];
    let runs = 0;
    const stop = effect(() => (void outer.value, effect(() => (void inner.value, runs++))));
    outer.value++;
    outer.value++;
    runs = 0;
    inner.value++;
    stop();
    inner.value++;
    expect(runs).toBe(1);
  });

  test("what a handler spawns outlives the spawner", async () => {
    const Gun = Button$("Gun").onSignal("pressed", (gun) => gun.getParent().addChild(Node2D$("Shot").toNode()));
    const app = await render(Control$(Gun.text("Fire")));
    await app.click(app.find("Gun"));
    app.find("Gun").free();
    expect(app.find("Shot")).toBeInstanceOf(Node2D);
  });

  test("mount works inside handlers, at once where the engine allows", async () => {
    let foundAtOnce;
    const app = await render(
      Control$(
        "Parent",
        Node$().onReady((node) => mount(Node$("Sibling"), node.getParent())),
        Button$("Open")
          .text("Open")
          .onSignal("pressed", (button) => {
            mount(Node$("Popup"), button);
            foundAtOnce = button.hasNode("Popup");
          }),
      ),
    );
    await app.click(app.find("Open"));
    expect([app.find("Sibling").getParent(), foundAtOnce]).toEqual([app.find("Parent"), true]);
  });
});

describe("counted", () => {
  test("one state change is one write for each dependent property, and none for an equal result", async () => {
    const hp = state(10);
    await render([
      Label$().text(() => `${hp.value}`),
      HSlider$().value(hp),
      Node2D$()
        .rotation(hp)
        .visible(() => hp.value > 0),
    ]);
    expect(engineCalls(() => (hp.value = 5))).toBe(3);
    expect(engineCalls(() => batch(() => ((hp.value = 4), (hp.value = 3))))).toBe(3);
  });

  test("a binding reads an untracked state without following it", async () => {
    const [hp, max] = [state(5), state(10)];
    const app = await render(Label$("Hp").text(() => `${hp.value}/${untracked(() => max.value)}`));
    expect(engineCalls(() => (max.value = 20))).toBe(0);
    hp.value = 6;
    expect(app.find("Hp").text).toBe("6/20");
  });

  test("a handler runs as one batch", async () => {
    const [a, b, seen] = [state(0), state(0), []];
    const app = await render(
      Button$("Go")
        .watch(
          () => [a.value, b.value],
          (_, pair) => seen.push(pair),
        )
        .onSignal("pressed", () => (a.value++, b.value++)),
    );
    app.find("Go").pressed.emit();
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });
});

describe("bad input", () => {
  const Hero = component("Hero", (view) => Node2D$(view));
  const Level = component("Level", (view) => Node2D$(Label$(), Hero(view), Label$()));

  test.each([
    [
      Sprite2D$("Player").texture("res://plaer.svg"),
      /^Sprite2D "Player" in Hero > Level: texture "res:\/\/plaer.svg" was not found. Did you mean "res:\/\/player.svg"\?/,
    ],
    [Sprite2D$().position("abc"), /^Sprite2D in Hero > Level: position: expected a Vector2 or \[x, y\], got "abc"/],
    [Sprite2D$().position(() => "abc"), /^Sprite2D in Hero > Level: position: expected a Vector2/],
    [
      Sprite2D$().postion([1, 2]),
      /Level: there is no writable property or modifier "postion". Did you mean "position"\?/,
    ],
    [Sprite2D$().bind("postion", state(1)), /"postion". Did you mean "position"\?/],
    [
      Button$().onSignal("presed", () => {}),
      /^Button in Hero > Level: there is no signal "presed". Did you mean "pressed"\?/,
    ],
    [Button$().onReady(5), /onReady needs a function, not 5/],
    [CollisionShape2D$().shape(RectangleShape2D$().size("x")), /^RectangleShape2D in Hero > Level: size: expected/],
    [RectangleShape2D$(), /is a resource, so it cannot be a child/],
    [component("Hud", () => Node$("Hud", Node$("Hud", Label$().text(1))))(), /^Label in Hud > Hud > Hero > Level: /],
    [Label$, /Call the component or builder/],
    [If(true, component("Broken", () => JSON.parse("{"))()), /^Broken in Hero > Level: /],
  ])("%#: a mount that fails names the view, and leaves no node", async (view, message) => {
    const app = await render(null, { assets });
    const start = nodeCount();
    expect(() => mount(Level(view), app.root)).toThrow(message);
    expect(nodeCount()).toBe(start);
  });

  test("a component that contains itself meets the limit of nesting", async () => {
    const app = await render(null);
    const start = nodeCount();
    const Mirror = component("Mirror", () => Node2D$(If(true, Mirror)));
    expect(() => mount(Mirror(), app.root)).toThrow(/^.{0,150}views nest deeper than 500 levels/);
    expect(nodeCount()).toBe(start);
  });

  test("branches that switch each other for ever are stopped", async () => {
    const side = state(true);
    const Flip = () => Node$().onReady(() => (side.value = !side.value));
    await expect(render(If(side, Flip).Else(Flip).mode("destroy"))).rejects.toThrow(/Break the cycle/);
  });

  test("a throwing binding or handler is reported with its path, and the rest goes on", async () => {
    const n = state(0);
    const failsAtOne = () => (n.value === 1 ? JSON.parse("{") : `${n.value}`);
    const app = await render(
      Level([
        Label$("Bad").text(failsAtOne),
        Label$("Good").text(() => `${n.value}`),
        Button$("Async").onSignal("pressed", async () => failsAtOne()),
      ]),
    );
    n.value = 1;
    app.find("Async").pressed.emit();
    await new Promise(setImmediate);
    expect(app.takeErrors().map(({ message }) => message.split(":")[0])).toEqual([
      'Label "Bad" in Hero > Level',
      'Button "Async" in Hero > Level',
    ]);
    expect(app.find("Good").text).toBe("1");
    n.value = 2;
    expect(app.find("Bad").text).toBe("2");
  });
});
