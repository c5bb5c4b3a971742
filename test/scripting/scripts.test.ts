import {
  GNode,
  If,
  Label$,
  Node$,
  Node2D$,
  Sprite2D$,
  Vector2,
  component,
  customSignal,
  exported,
  state,
} from "gdview";
import {
  Control,
  Gradient,
  Label,
  Marker2D,
  Node,
  Node2D,
  PackedScene,
  Resource,
  RichTextEffect,
  RigidBody2D,
  Sprite2D,
  isAlive,
} from "gdview/godot";
import { RichTextLabel$ } from "gdview";
import { collectGarbage, render } from "gdview/testing";
import { describe, expect, test, vi } from "vitest";
import { classes } from "../../scripts/generate/model.mjs";
import { virtualName } from "../../scripts/generate/virtuals.mjs";
import { compileScript } from "../../src/godot/gdscript.js";
import { scriptFor } from "../../src/scripting/internal.js";
import { engineSpellings } from "../../src/scripting/scripts/methods.js";
import { nodeCount } from "../support/nodes.js";

/** Runs GDScript statements, which know the object as `it`. */
function gdscript(it, ...lines) {
  return compileScript(`extends RefCounted\nfunc run(it):\n\t${lines.join("\n\t")}\n`)
    .new()
    .call("run", it);
}

function scripted(source, node = new Node()) {
  node.setScript(compileScript(source));
  return node;
}

class Hero extends Node2D {
  health = 10;
  coins = state(1);
  speed = exported(200);
  died = customSignal(this, "died");
  frames = 0;
  get isHurt() {
    return this.health < 10;
  }
  takeDamage(amount) {
    return (this.health -= amount);
  }
  _onArea2dEntered() {
    return "entered";
  }
  _process() {
    this.frames++;
  }
}

async function hero() {
  const app = await render(GNode(Hero, "Hero"));
  return [app.find("Hero", Hero), app];
}

describe("to GDScript, a class is a script", () => {
  test("it has the methods, in snake_case", async () => {
    const [it] = await hero();
    expect(gdscript(it, 'return [it.has_method("take_damage"), it.has_method("heal"), it.take_damage(3)]')).toEqual([
      true,
      false,
      7,
    ]);
    expect(it.call("_on_area_2d_entered")).toBe("entered");
    expect(it.getMethodList().find(({ name }) => name === "take_damage").args).toHaveLength(1);
  });

  test("it has the fields, where a signal stands for its value", async () => {
    const [it] = await hero();
    const heard = vi.fn();
    it.died.connect(heard);
    const read = gdscript(
      it,
      "it.health -= 1",
      "it.coins += 4",
      "it.died.emit()",
      "return [it.is_hurt, it.speed / 400]",
    );
    expect([read, it.health, it.coins.value, heard.mock.calls.length]).toEqual([[true, 0.5], 9, 5, 1]);
  });

  test("a value of the wrong type is refused, with the view's path", async () => {
    const [it, app] = await hero();
    gdscript(it, 'it.speed = "fast"');
    await expect(app.frames(1)).rejects.toThrow('Hero "Hero": expected a number');
    expect(it.speed.value).toBe(200);
  });

  test.each(["it.set_process(false)", "it.process_mode = Node.PROCESS_MODE_DISABLED"])(
    "%s stops _process",
    async (line) => {
      const [it, app] = await hero();
      await app.frames(2);
      gdscript(it, line);
      await app.frames(2);
      expect(it.frames).toBe(2);
    },
  );

  test("priorities order it among GDScripts", async () => {
    const log = [];
    class Late extends Node {
      _process() {
        log.push("class");
      }
    }
    const app = await render(GNode(Late).processPriority(100));
    const early = scripted("extends Node\nsignal ran\nfunc _process(_delta): ran.emit()\n");
    early.processPriority = -100;
    early.connect("ran", () => log.push("script"));
    app.root.addChild(early);
    await app.frames(1);
    expect(log).toEqual(["script", "class"]);
  });
});

describe("the engine calls the class", () => {
  test("with its signals blocked, and through no hidden child", async () => {
    const log = [];
    class Quiet extends Node {
      _ready() {
        log.push("ready");
      }
      _input() {}
    }
    const app = await render(null);
    const node = new Quiet();
    node.setBlockSignals(true);
    app.root.addChild(node);
    expect([log, node.getChildCount(true)]).toEqual([["ready"], 0]);
  });

  test("duplicate() keeps the class and its exported values", async () => {
    const app = await render(Node2D$("Top", GNode(Hero, "Hero").speed(5).position([1, 2])));
    const top = app.find("Top").duplicate();
    app.root.addChild(top);
    await app.frames(1);
    const copy = top.getNode("Hero", Hero);
    expect([copy.speed.value, copy.position, copy.frames]).toEqual([5, Vector2(1, 2), 1]);
    expect(copy.died.object).toBe(copy);
  });

  test("setProcess(false) before it is ready holds", async () => {
    const app = await render(GNode(Hero, "Hero").configure((node) => node.setProcess(false)));
    await app.frames(2);
    expect(app.find("Hero").frames).toBe(0);
  });

  test("also beside a GDScript that it is given", async () => {
    const app = await render(null);
    const it = scripted("extends Node2D\nvar own := 3\n", new Hero());
    app.root.addChild(it);
    await app.frames(2);
    expect([it.frames, it.get("own")]).toEqual([2, 3]);
  });

  test.each([
    ["itself", (node) => node.free()],
    ["its parent", (node) => node.getParent().free()],
    ["its branch", (_, shown) => (shown.value = false)],
  ])("_process may free %s", async (_, end) => {
    const shown = state(true);
    let ran = 0;
    class Brief extends Sprite2D {
      _process() {
        ran++;
        end(this, shown);
      }
    }
    const app = await render(If(shown, Node$(GNode(Brief, "Brief"))).mode("destroy"));
    const node = app.find("Brief");
    await app.frames(2);
    expect([ran, isAlive(node)]).toEqual([1, false]);
  });

  test("methods that call each other through the engine without end are stopped", async () => {
    class Echo extends Node {
      again() {
        this.call("again");
      }
    }
    const app = await render(GNode(Echo, "Echo"));
    app.find("Echo").call("again");
    await expect(app.frames(1)).rejects.toThrow("Break the cycle");
  });

  test("a packed scene leaves out a script that no file holds", async () => {
    const app = await render(Node2D$("Top", GNode(Hero, "Hero")).onProcess(() => {}));
    const [top, it] = [app.find("Top"), app.find("Hero")];
    it.owner = top;
    const scene = new PackedScene();
    scene.pack(top);
    const saved = scene.getState();
    expect([saved.getNodeCount(), saved.getNodePropertyCount(0), saved.getNodePropertyCount(1)]).toEqual([2, 0, 0]);
    await app.frames(1);
    expect([it.frames, it.hasMethod("take_damage")]).toEqual([1, true]);
  });
});

describe("every virtual method", () => {
  test("has a TypeScript name that leads back to the engine's", () => {
    const names = [...classes.values()].flatMap((type) => type.virtuals.map(({ name }) => name));
    expect(names.length).toBeGreaterThan(1000);
    expect(names.filter((name) => !engineSpellings(virtualName(name)).includes(name))).toEqual([]);
  });

  test("gives its result in any form that the engine's type takes", async () => {
    class Round extends Control {
      clicks = 0;
      _getMinimumSize() {
        return [80, 80];
      }
      _hasPoint(point) {
        return point.distanceTo([40, 40]) < 20;
      }
    }
    const app = await render(
      GNode(Round, "Round").onSignal("guiInput", (node, event) => (node.clicks += Number(event.isPressed()))),
    );
    await app.click([2, 2]);
    await app.click([40, 40]);
    expect([app.find("Round").size, app.find("Round").clicks]).toEqual([Vector2(80, 80), 1]);
  });

  test("with a wrong result is an error that names it", async () => {
    class Odd extends Control {
      _getMinimumSize() {
        return "big";
      }
    }
    await expect(render(GNode(Odd))).rejects.toThrow("the result of _getMinimumSize");
  });

  test("_notification, _integrateForces and those of a resource", async () => {
    const [heard, letters] = [[], new Set()];
    class Ball extends RigidBody2D {
      _notification(what) {
        heard.push(what);
      }
      _integrateForces(body) {
        body.linearVelocity = [60, 0];
      }
    }
    class Shout extends RichTextEffect {
      bbcode = "shout";
      _processCustomFx(letter) {
        return (letters.add(letter.relativeIndex), true);
      }
    }
    const app = await render(() => [
      GNode(Ball, "Ball")
        .gravityScale(0)
        .onProcess(() => {}),
      RichTextLabel$().size([200, 50]).bbcodeEnabled(true).customEffects([new Shout()]).text("[shout]hey[/shout]"),
    ]);
    await app.frames(5);
    expect(heard).toContain(Node.notificationReady);
    expect(app.find("Ball").position.x).toBeGreaterThan(2);
    expect([...letters]).toEqual([0, 1, 2]);
  });
});

describe("on an object that the engine made", () => {
  test("a script may extend a base of the node's class", async () => {
    const app = await render(Sprite2D$("Art").flipH(true));
    const art = app.find("Art");
    art.setScript(scriptFor(Hero, "res://hero.ts"));
    await app.frames(1);
    expect([art instanceof Hero, art instanceof Sprite2D, art instanceof Label]).toEqual([true, true, false]);
    expect([art.flipH, art.takeDamage(1), art.frames]).toEqual([true, 9, 1]);
  });

  test("a script of another class is an error", async () => {
    const app = await render(Label$("Text"));
    app.find("Text").setScript(scriptFor(Hero, "res://hero.ts"));
    await expect(app.frames(1)).rejects.toThrow("it extends Node2D, so it cannot be on a Label");
    expect(() => scriptFor(3, "res://x.ts")).toThrow("res://x.ts must export a component");
  });

  test("a resource keeps its class while only the engine holds it", async () => {
    class Loot extends Resource {
      gold = exported(1, { integer: true });
      doubled() {
        return this.gold.value * 2;
      }
    }
    const app = await render(Node$("Chest"));
    gdscript([app.find("Chest"), new Loot()], "it[1].gold = 21", 'it[0].set_meta("loot", it[1].duplicate())');
    await collectGarbage();
    expect(gdscript(app.find("Chest"), 'return it.get_meta("loot").doubled()')).toBe(42);
  });

  test("a component is mounted under the node, with the values that it was given", async () => {
    const Sign = component(() => Label$().text(exported("signText", "none")));
    const app = await render(null);
    const before = nodeCount();
    const node = new Control();
    node.setScript(scriptFor(Sign, "res://sign.ts"));
    gdscript(node, 'it.set("sign_text", "North")', 'it.set("layout_mode", 1)', "it.position = Vector2(3, 4)");
    app.root.addChild(node);
    expect([node.getChild(Label).text, node.position]).toEqual(["North", Vector2(3, 4)]);
    gdscript(node, 'it.sign_text += "!"');
    expect(node.getChild(Label).text).toBe("North!");
    node.free();
    expect(nodeCount()).toBe(before);
  });

  test("exported values hold resources, nodes and arrays of the declared kind", async () => {
    class Patrol extends Node {
      colors = exported(Gradient);
      home = exported(Marker2D);
      stops = exported([Marker2D]);
      waits = exported([1.5]);
    }
    const app = await render(GNode(Patrol, "Patrol"));
    const it = app.find("Patrol");
    gdscript(
      it,
      "it.colors = Gradient.new()",
      "it.home = Marker2D.new()",
      "it.add_child(it.home)",
      "it.stops = [it.home]",
      "it.waits += [2]",
    );
    expect(it.colors.value).toBeInstanceOf(Gradient);
    expect([it.stops.value, it.waits.value]).toEqual([[it.getChild(Marker2D)], [1.5, 2]]);
    const hints = it
      .getPropertyList()
      .filter(({ usage }) => usage === 4102)
      .map((one) => one.hint_string);
    expect(hints).toEqual(["Gradient", "Marker2D", "24/34:Marker2D", "3:"]);
    expect(() => (it.home.value = it)).toThrow("expected a Marker2D or null");
    expect(() => (it.waits.value = ["long"])).toThrow("expected a number");
  });
});
