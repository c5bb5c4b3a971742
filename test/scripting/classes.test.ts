import {
  Button$,
  Control$,
  GNode,
  If,
  Label$,
  Node$,
  Node2D$,
  Sprite2D$,
  component,
  computed,
  customSignal,
} from "gdview";
import { effect, exported, onCleanup, state, Vector2 } from "gdview";
import { Button, Control, InputEventKey, InputEventMouseButton, Label, Node, Node2D, Sprite2D } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { compileScript } from "../../src/godot/gdscript.js";
import { nodeCount } from "../support/nodes.js";

const STAGES = ["enterTree", "ready", "process", "physicsProcess", "input", "unhandledInput", "draw", "exitTree"];

describe("virtual methods", () => {
  async function story(make) {
    const app = await render(null);
    const log = [];
    const [top, first, second] = ["top", "first", "second"].map((name) => {
      const node = make();
      node.name = name;
      node.connect("told", (stage) => log.push(`${name} ${stage}`));
      return node;
    });
    top.addChild(first);
    top.addChild(second);
    app.root.addChild(top);
    await app.frames(2);
    await app.key("a", true);
    app.root.removeChild(top);
    app.root.addChild(top);
    top.free();
    return log;
  }

  test("run in the order that GDScript's do", async () => {
    class Teller extends Node2D {
      told = customSignal(this, "told");
    }
    for (const stage of STAGES)
      Teller.prototype[`_${stage}`] = function () {
        this.told.emit(stage);
      };
    const ours = await story(() => new Teller());
    const functions = STAGES.map((stage) => {
      const name = stage.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      return `func _${name}(${/process|input/.test(name) ? "_given" : ""}):\n\ttold.emit("${stage}")\n`;
    });
    const script = compileScript(`extends Node2D\nsignal told(stage)\n${functions.join("")}`);
    const theirs = await story(() => {
      const node = new Node2D();
      node.setScript(script);
      return node;
    });
    expect(new Set(theirs.map((line) => line.split(" ")[1]))).toEqual(new Set(STAGES));
    expect(ours).toEqual(theirs);
  });

  test("get their arguments, reach super, and obey setProcess", async () => {
    class Base extends Control {
      seconds = 0;
      events = [];
      _process(delta) {
        super._process(delta);
        this.seconds += delta;
      }
    }
    class Pad extends Base {
      _guiInput(event) {
        if (event instanceof InputEventMouseButton) this.events.push(event.pressed);
      }
      _unhandledKeyInput(event) {
        this.events.push(event instanceof InputEventKey && "key");
      }
    }
    const app = await render(GNode(Pad, "Pad").size([50, 50]));
    const pad = app.find("Pad", Pad);
    await app.frames(30);
    pad.setProcess(false);
    await app.click(pad);
    await app.key("a", true);
    expect(pad.seconds).toBeCloseTo(0.5);
    expect(pad.events).toEqual([true, false, "key"]);
    expect(pad.getChildren()).toEqual([]);
  });

  test("input goes through its stages in order, and processing follows the tree as GDScript's does", async () => {
    const log = [];
    class Ears extends Node {
      _unhandledInput() {
        log.push("unhandled");
      }
      _unhandledKeyInput() {
        log.push("key");
      }
      _shortcutInput() {
        log.push("shortcut");
      }
      _input() {
        log.push("input");
      }
      _process() {
        log.push("process");
      }
    }
    const app = await render(null);
    const scripted = new Node();
    scripted.setScript(compileScript("extends Node\nsignal ran\nfunc _process(_delta): ran.emit()\n"));
    scripted.connect("ran", () => log.push("script"));
    for (const node of [scripted, new Ears()]) app.root.addChild(node);
    await app.key("a", true);
    expect(log).toEqual(["input", "shortcut", "key", "unhandled", "script", "process"]);
  });

  test("cost nothing unless they are overridden", async () => {
    await render(null);
    class Plain extends Node2D {}
    new Plain().free();
    expect(engineCalls(() => new Plain().free())).toBe(engineCalls(() => new Node2D().free()));
  });

  test("are one batch each, and rest in a closed branch", async () => {
    const [a, b, shown] = [state(0), state(0), state(true)];
    const sums = [];
    class Counter extends Node {
      _process() {
        a.value++;
        b.value++;
      }
    }
    const app = await render(() => (effect(() => void sums.push(a.value + b.value)), If(shown, GNode(Counter))));
    await app.frames(2);
    shown.value = false;
    await app.frames(2);
    expect(sums).toEqual([0, 2, 4]);
  });

  test("report errors with the view's path or the class's name", async () => {
    class Faulty extends Node {
      _process() {
        throw new Error("now");
      }
    }
    class Late extends Node {
      async _ready() {
        await this.sleep(0);
        throw new Error("later");
      }
    }
    const app = await render(component("Level", () => GNode(Faulty, "Boss")));
    await expect(app.frames(1)).rejects.toThrow('Faulty "Boss" in Level: now');
    const next = await render(null);
    next.root.addChild(new Late());
    await expect(next.frames(1)).rejects.toThrow(/^Late.*: later/);
  });

  test("_draw runs again when state that it read changes", async () => {
    const radius = state(1);
    const drawn = [];
    class Dot extends Node2D {
      _draw() {
        drawn.push(radius.value);
        this.drawCircle([0, 0], radius.value, "red");
      }
    }
    const app = await render(GNode(Dot));
    await app.frames(2);
    radius.value = 2;
    await app.frames(2);
    expect(drawn).toEqual([1, 2]);
  });

  test.each([
    ["a view", (Type) => GNode(Type, "It").toNode()],
    ["new", (Type) => new Type()],
  ])("effects and connections of _ready end with a node made by %s", async (_, make) => {
    const app = await render(Button$("Button"));
    const button = app.find("Button", Button);
    const count = state(0);
    const log = [];
    class Listener extends Node {
      async _ready() {
        button.pressed.connect(() => log.push("pressed"));
        effect(() => void log.push(count.value));
        onCleanup(() => log.push("cleanup"));
      }
      _exitTree() {
        log.push("exit");
      }
    }
    const node = make(Listener);
    app.root.addChild(node);
    button.pressed.emit();
    node.free();
    button.pressed.emit();
    count.value++;
    expect(log).toEqual([0, "pressed", "exit", "cleanup"]);
  });
});

describe("mistakes", () => {
  test("a field that hides an engine member is an error, and leaves no node", async () => {
    await render(null);
    const before = nodeCount();
    class Hider extends Node2D {
      position = 3;
    }
    await expect(render(GNode(Hider))).rejects.toThrow('the field "position" of Hider hides Node2D.position');
    const app = await render(null);
    expect(nodeCount()).toBe(before);
    class Arrow extends Node {
      _ready = () => {};
    }
    new Arrow().free();
    await expect(app.frames(1)).rejects.toThrow("Write it as a method");
  });

  test.each([
    [
      class A extends Node {
        _physics_process() {}
      },
      "Name it _physicsProcess",
    ],
    [
      class B extends Node {
        _draw() {}
      },
      "Only a CanvasItem",
    ],
    [
      class C extends Node {
        _init() {}
      },
      "would never be called",
    ],
  ])("a method that would never run is an error: %o", async (Type, message) => {
    await render(null);
    const before = nodeCount();
    expect(() => new Type()).toThrow(message);
    expect(nodeCount()).toBe(before);
  });
});

class Player extends Node2D {
  health = 3;
  coins = state(0);
  speed = exported(1);
  rich = computed(() => this.coins.value > 5);
  onHit = undefined;
  healthChanged = customSignal(this, "healthChanged");
}

describe("GNode", () => {
  test("fields are modifiers, and the instance comes back from the engine", async () => {
    const coins = state(2);
    const entered = [];
    const app = await render(
      Node$("World", GNode(Player, "Hero", Sprite2D$("Art")).health(9).coins(coins).position([1, 2])),
    );
    const world = app.find("World");
    const hero = world.getNode("Hero");
    coins.value = 7;
    expect(hero).toBeInstanceOf(Player);
    expect([hero.health, hero.rich.value, hero.position, hero.getChild(0).name]).toEqual([
      9,
      true,
      Vector2(1, 2),
      "Art",
    ]);
    world.childExitingTree.connect((node) => entered.push(node));
    hero.removeFromParent();
    expect(entered[0]).toBe(hero);
  });

  test("make passes constructor arguments", async () => {
    class Door extends Node {
      constructor(key) {
        super();
        this.key = key;
      }
    }
    const make = () => new Door("red");
    const app = await render([GNode(Door, "A", { make }, Label$()), GNode(Door, "B", Label$(), { make })]);
    expect(app.findAll(Door).map((door) => [door.key, door.getChildCount()])).toEqual([
      ["red", 1],
      ["red", 1],
    ]);
    await expect(render(GNode(Door, { make: () => new Node() }))).rejects.toThrow("make must return a new Door");
    expect(() => GNode(Date)).toThrow("a class that extends Node");
  });

  test("a callback field takes a function as its value", async () => {
    const onHit = () => 4;
    const app = await render(GNode(Player, "Hero").onHit(onHit));
    expect(app.find("Hero").onHit).toBe(onHit);
  });

  test("clone keeps classes, fields, state, groups and children", async () => {
    class Armed extends Player {
      constructor() {
        super();
        this.addChild(new Sprite2D());
      }
      _input() {}
    }
    const app = await render(
      Control$("Top", GNode(Armed, "Hero", Label$("Tag").text("hi")).health(9).speed(4).position([5, 6])),
    );
    const hero = app.find("Hero", Armed);
    hero.addToGroup("heroes");
    hero.setMeta("rank", 2);
    const top = app.find("Top").clone();
    app.root.addChild(top);
    const copy = top.getNode("Hero", Armed);
    expect([copy.health, copy.speed.value, copy.position]).toEqual([9, 4, Vector2(5, 6)]);
    expect([copy.isInGroup("heroes"), copy.getMeta("rank"), copy.getNode("Tag", Label).text]).toEqual([true, 2, "hi"]);
    expect(copy.getChildCount(true)).toBe(hero.getChildCount(true));
    expect(copy.speed).not.toBe(hero.speed);
    expect(copy.healthChanged.object).toBe(copy);
  });
});

describe("custom signals", () => {
  test("reach connect, onSignal, await and GDScript, which TypeScript calls back", async () => {
    const heard = [];
    const app = await render(
      Node2D$(
        "World",
        GNode(Player, "Hero").onSignal("healthChanged", (hero, health) => heard.push([hero.health, health])),
      ),
    );
    const hero = app.find("Hero", Player);
    const scripted = new Node();
    scripted.setScript(
      compileScript(`extends Node
var total := 0
func _ready():
\tget_node("../Hero").connect("health_changed", func(health): total += health)
func doubled(): return total * 2
`),
    );
    app.find("World").addChild(scripted);
    hero.healthChanged.connect((health) => heard.push(health), { once: true });
    void (async () => heard.push(`awaited ${await hero.healthChanged}`))();
    hero.healthChanged.emit(2);
    hero.healthChanged.emit(5);
    await app.frames(1);
    expect(heard).toEqual([[3, 2], 2, [3, 5], "awaited 2"]);
    expect(scripted.call("doubled")).toBe(14);
    expect(() => customSignal(hero, "ready")).toThrow('has a signal "ready" already');
  });

  test("a deferred connection waits, and its handle disconnects", async () => {
    const app = await render(GNode(Player, "Hero"));
    const { healthChanged } = app.find("Hero", Player);
    const heard = [];
    const connection = healthChanged.connect((health) => heard.push(health), { deferred: true });
    healthChanged.emit(1);
    expect(heard).toEqual([]);
    await app.frames(1);
    connection.disconnect();
    healthChanged.emit(2);
    await app.frames(1);
    expect([heard, connection.connected]).toEqual([[1], false]);
  });
});
