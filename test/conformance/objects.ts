import { beforeEach, describe, expect, test } from "vitest";
import {
  Button,
  Engine,
  Gradient,
  GradientTexture1D,
  Image,
  Node,
  Node2D,
  Sprite2D,
  Timer,
  Vector2,
  isAlive,
} from "gdview/godot";
import { instanceFromId } from "gdview/godot";
import { collectGarbage, render } from "gdview/testing";
import { onFree } from "../../src/godot/engine-object.js";
import { gdscript } from "./gdscript.js";

let app;
let oracle;

function ignore() {}

function start() {
  beforeEach(async () => {
    app = await render(null);
    oracle ??= gdscript(`func echo(value): return value
func make(): return Timer.new()
func destroy(object): object.free()
func fire(emitted, value): emitted.emit(value)`);
  });
}

describe("identity", () => {
  start();

  test("one object has one wrapper, by every route", () => {
    const node = new Node2D();
    node.name = "Only";
    app.root.addChild(node);
    const routes = [
      app.root.getNode("Only"),
      app.root.getChildren()[0],
      instanceFromId(node.getInstanceId()),
      oracle.call("echo", { node }).node,
    ];
    for (const found of routes) expect(found).toBe(node);
    expect(oracle.call("echo", Engine)).toBe(Engine);
  });

  test("an object that the engine made has its class", () => {
    const timer = oracle.call("make");
    expect(timer).toBeInstanceOf(Timer);
    timer.free();
  });

  test("a subclass keeps its fields while only the engine holds it", async () => {
    class Ramp extends Gradient {
      label = "warm";
    }
    const texture = new GradientTexture1D();
    texture.gradient = new Ramp();
    await collectGarbage();
    expect(texture.gradient).toBeInstanceOf(Ramp);
    expect(texture.gradient.label).toBe("warm");
  });

  test("a resource that only JavaScript held for a while is still itself in the engine's hands", async () => {
    const [gradient, texture] = [new Gradient(), new GradientTexture1D()];
    await collectGarbage();
    texture.gradient = gradient;
    expect(texture.gradient).toBe(gradient);
  });

  test("a resource's id leads back to it", () => {
    const gradient = new Gradient();
    expect(instanceFromId(gradient.getInstanceId())).toBe(gradient);
  });
});

describe("lifetime", () => {
  start();

  const routes = {
    free: (node) => node.free(),
    queueFree: (node) => node.queueFree(),
    "its parent": (node) => node.getParent().free(),
    GDScript: (node) => oracle.call("destroy", node),
  };
  for (const [route, free] of Object.entries(routes)) {
    test(`a node freed by ${route} is reported once, and throws when used`, async () => {
      const [parent, node] = [new Node(), new Sprite2D()];
      parent.addChild(node);
      const seen = [];
      onFree(node, () => seen.push(isAlive(node)));
      free(node);
      await app.frames(1);
      expect(seen).toEqual([false]);
      expect(() => node.position).toThrow("this Sprite2D has been freed");
      if (isAlive(parent)) parent.free();
    });
  }

  test("a freed node does not pass for the one that takes its memory", () => {
    const freed = Array.from({ length: 50 }, () => new Node());
    for (const node of freed) oracle.call("destroy", node);
    const fresh = Array.from({ length: 50 }, () => new Node());
    expect([freed.some(isAlive), fresh.every(isAlive)]).toEqual([false, true]);
    for (const node of fresh) node.free();
  });

  test("a node cannot be moved into itself", () => {
    const [top, middle, bottom] = [new Node2D(), new Node2D(), new Node2D()];
    top.addChild(middle);
    middle.addChild(bottom);
    for (const move of [
      () => bottom.addChild(top),
      () => bottom.call("add_child", top),
      () => bottom.addSibling(top),
      () => bottom.replaceBy(top),
      () => middle.reparent(bottom),
    ])
      expect(move).toThrow("cannot move into itself");
    expect([top.getParent(), middle.getParent() === top, bottom.getChildCount()]).toEqual([null, true, 0]);
    top.free();
  });

  test("what the engine needs cannot be freed later either", async () => {
    const tree = Engine.getSceneTree();
    const { root } = tree;
    for (const free of [() => root.queueFree(), () => root.callDeferred("free"), () => tree.queueDelete(root)])
      expect(free).toThrow("cannot run without");
    expect(() => new Gradient().callDeferred("free")).toThrow("reference-counted");
    await app.frames(2);
    expect(isAlive(root)).toBe(true);
  });

  test("a pixel outside its image is refused", () => {
    const image = Image.createEmpty(4, 2, false, "rgba8");
    expect(() => image.setPixel(4, 0, "red")).toThrow("(4, 0) is outside this image of 4 by 2 pixels");
    expect(() => image.getPixel(0, -1)).toThrow("is outside");
    expect(() => image.setPixelv([0, 2], "red")).toThrow("is outside");
    expect(() => image.getPixelv([-1, 0])).toThrow("is outside");
    expect(() => new Image().getPixel(0, 0)).toThrow("is outside");
    image.setPixel(3, 1, "red");
    expect([image.getPixelv([3, 1]).r, image.getPixel(0, 1).r]).toEqual([1, 0]);
  });

  test("a copy of a node has a life of its own", () => {
    const node = new Node2D();
    const copy = node.duplicate();
    node.free();
    expect([isAlive(node), isAlive(copy), copy.getMetaList()]).toEqual([false, true, []]);
    copy.free();
  });

  test("a resource with a handler goes with the node whose field held it", async () => {
    class Holder extends Node {
      ramp = new Gradient();
    }
    const [holderId, rampId] = (() => {
      const holder = new Holder();
      holder.ramp.connect("changed", ignore);
      return [holder.getInstanceId(), holder.ramp.getInstanceId()];
    })();
    await collectGarbage();
    (() => instanceFromId(holderId).queueFree())();
    await app.frames(2);
    await collectGarbage();
    expect(instanceFromId(rampId)).toBeNull();
  });

  test("a freed object that the engine still lists arrives as null", () => {
    const [holder, node] = [new Gradient(), new Node()];
    holder.setMeta("nodes", [node]);
    node.free();
    expect(holder.getMeta("nodes")).toEqual([null]);
  });

  test("a resource lives while JavaScript holds it, and a node until it is freed", async () => {
    const held = new Gradient();
    const ids = (() => [held, new Gradient(), new Node()].map((object) => object.getInstanceId()))();
    await collectGarbage();
    expect(ids.map((id) => instanceFromId(id) !== null)).toEqual([true, false, true]);
    expect(held.getPointCount()).toBe(2);
    instanceFromId(ids[2]).free();
  });
});

describe("signals", () => {
  start();

  test("one with a name of several words fires, with its arguments", () => {
    const child = new Node();
    const seen = [];
    app.root.childEnteredTree.connect((node) => seen.push(node));
    app.root.addChild(child);
    expect(seen).toHaveLength(1);
    expect(seen[0]).toBe(child);
  });

  test("one function serves two objects, and leaves one at a time", () => {
    const buttons = [new Button(), new Button()];
    let presses = 0;
    const count = () => presses++;
    for (const button of buttons) button.pressed.connect(count);
    buttons[0].pressed.disconnect(count);
    for (const button of buttons) button.pressed.emit();
    expect([presses, ...buttons.map((button) => button.pressed.isConnected(count))]).toEqual([1, false, true]);
    for (const button of buttons) button.free();
  });

  test("once and deferred", async () => {
    const seen = [];
    app.root.renamed.connect(() => seen.push("deferred"), { deferred: true, once: true });
    app.root.renamed.connect(() => seen.push("once"), { once: true });
    app.root.renamed.emit();
    app.root.renamed.emit();
    expect(seen).toEqual(["once"]);
    await app.frames(1);
    expect(seen).toEqual(["once", "deferred"]);
  });

  test("a plain object is an argument", () => {
    const seen = [];
    app.root.addUserSignal("loot_found");
    app.root.connect("loot_found", (loot) => void seen.push(loot));
    app.root.emitSignal("loot_found", { gold: 3, at: Vector2(1, 2) });
    expect(seen).toEqual([{ gold: 3, at: Vector2(1, 2) }]);
  });

  test("a signal is a value that GDScript can emit", () => {
    const button = new Button();
    const seen = [];
    button.toggled.connect((isOn) => seen.push(isOn));
    oracle.call("fire", button.toggled, true);
    const back = oracle.call("echo", button.toggled);
    expect([seen, back.name, back.object === button]).toEqual([[true], "toggled", true]);
    button.free();
  });

  test("disconnecting from a freed object does nothing", () => {
    const button = new Button();
    const connection = button.pressed.connect(() => {});
    oracle.call("destroy", button);
    connection.disconnect();
    expect(connection.connected).toBe(false);
  });

  test("a handler that throws is reported, and the next one runs", () => {
    let hasRun = false;
    app.root.renamed.connect(() => {
      throw new Error("broken");
    });
    app.root.renamed.connect(() => (hasRun = true));
    app.root.renamed.emit();
    expect([hasRun, app.takeErrors().map((error) => error.message)]).toEqual([true, ["broken"]]);
  });
});
