import { readFileSync } from "node:fs";
import * as G from "gdview/godot";
import { collectGarbage, render } from "gdview/testing";
import { beforeEach, describe, expect, test } from "vitest";
import { membersOf } from "../../src/godot/api-table.js";
import { bindMethod } from "../../src/godot/calls.js";
import { coercerFor } from "../../src/godot/coerce.js";
import { typeSpec } from "../../src/godot/type-spec.js";
import { objectCount } from "../support/nodes.js";

const api = JSON.parse(readFileSync("scripts/engine-api.json", "utf8"));
let app;
beforeEach(async () => void (app = await render(null)));

function added(node) {
  app.root.addChild(node);
  return node;
}

describe("members", () => {
  test("properties take tuples, colour names and enum names", () => {
    const label = added(new G.Label());
    label.position = [3, 4];
    label.modulate = "#ff000000";
    label.horizontalAlignment = "center";
    label.sizeFlagsHorizontal = ["fill", "expand"];
    expect([label.position, label.modulate]).toEqual([G.Vector2(3, 4), G.Color(1, 0, 0, 0)]);
    expect(label.horizontalAlignment).toBe(G.HorizontalAlignment.center);
    expect(label.sizeFlagsHorizontal).toBe(G.Control.SizeFlags.expandFill);
    expect(label.get("horizontal_alignment")).toBe(1);
  });

  test("indexed properties, and those with hidden accessors", () => {
    const control = added(new G.Control());
    control.offsetRight = 12;
    control.anchorBottom = 0.5;
    expect([control.getOffset("right"), control.getAnchor("bottom")]).toEqual([12, 0.5]);
  });

  test("defaults, variadic arguments, static methods, constants and global functions", () => {
    const parent = added(new G.Node());
    parent.addChild(new G.Node(), false, "front");
    expect([parent.getChildCount(), parent.getChildCount(true)]).toEqual([0, 1]);
    parent.call("set_meta", "speed", 3);
    expect(parent.getMeta("speed")).toBe(3);
    expect(G.Image.createEmpty(3, 2, false, "rgba8").getSize()).toEqual(G.Vector2i(3, 2));
    expect(G.Node.notificationReady).toBe(13);
    expect([G.lerp(0, 10, 0.25), G.max(1, 9, 3), G.str(1, "a"), G.typeOf("")]).toEqual([2.5, 9, "1a", 4]);
  });

  test("a typed array argument converts its items", () => {
    const edit = added(new G.CodeEdit());
    edit.indentAutomaticPrefixes = [":"];
    expect(edit.indentAutomaticPrefixes).toEqual([":"]);
    expect(() => (edit.indentAutomaticPrefixes = [1])).toThrow(/expected a string, got 1/);
  });

  test("signals connect, emit, fire once and disconnect", () => {
    const button = added(new G.Button());
    const seen = [];
    const connection = button.toggled.connect((on) => seen.push(on));
    button.toggled.connect(() => seen.push("once"), { once: true });
    button.toggled.emit(true);
    button.toggled.emit(false);
    connection.disconnect();
    button.toggled.emit(true);
    expect(seen).toEqual([true, "once", false]);
    expect(connection.connected).toBe(false);
  });

  test("a handler that throws is reported, and the next one runs", () => {
    const button = added(new G.Button());
    let ran = false;
    button.pressed.connect(() => JSON.parse("{"));
    button.pressed.connect(() => (ran = true));
    button.pressed.emit();
    expect([ran, app.takeErrors().length]).toEqual([true, 1]);
  });

  test.each([1, 2])("a handler that emits its own signal %i times is stopped, with one error", (times) => {
    const button = added(new G.Button());
    let calls = 0;
    button.pressed.connect(() => {
      calls++;
      for (let left = times; left > 0; left--) button.pressed.emit();
    });
    for (const round of [1, 2]) {
      button.pressed.emit();
      expect(calls).toBe(round * 100);
      expect(app.takeErrors().map(({ message }) => message)).toEqual([expect.stringContaining("Break the cycle")]);
    }
  });

  test("every class is exported, and every method of the running engine binds, with defaults that pass its checks", () => {
    const unbound = [];
    for (const { name } of api.classes) {
      expect(G[name === "Object" ? "GodotObject" : name], name).toBeDefined();
      if (!G.ClassDB.classExists(name)) continue;
      for (const [method, , , , types, defaults = []] of membersOf(name).methods) {
        if (!G.ClassDB.classHasMethod(name, method, true)) continue;
        try {
          bindMethod(name, method);
          types
            .slice(types.length - defaults.length)
            .forEach((type, at) => type === "RID" || coercerFor(typeSpec(type))(defaults[at]));
        } catch (error) {
          unbound.push(`${name}.${method}: ${error.message}`);
        }
      }
    }
    app.takeErrors();
    expect(unbound.filter((line) => !line.startsWith("TextServer.shaped_get_run_glyph_range"))).toEqual([]);
  });
});

describe("bad input never reaches the engine", () => {
  test.each([
    [(node) => (node.position = "abc"), 'Sprite2D.position: expected a Vector2 or [x, y], got "abc"'],
    [(node) => (node.position = [1, "2"]), /expected a Vector2/],
    [(node) => (node.rotation = "1"), /expected a number/],
    [(node) => (node.zIndex = 2 ** 40), /expected an integer from/],
    [(node) => (node.texture = node), /texture: expected a Texture2D, got a Sprite2D/],
    [(node) => (node.processMode = "alwys"), /Did you mean "always"\?/],
    [(node) => (node.processMode = 99), /expected a Node.ProcessMode/],
    [(node) => node.addChild(null), /addChild, argument 1: expected a Node, got null/],
    [(node) => node.moveChild(node), /argument 2: expected an integer/],
    [(node) => node.set("postion", [1, 2]), /no property "postion". Did you mean "position"\?/],
    [(node) => node.set("position", "abc"), /expected a Vector2/],
    [(node) => node.get("postion"), /no property "postion"/],
    [(node) => node.call("hid"), /no method "hid". Did you mean "hide"\?/],
    [(node) => node.callDeferred("add_child", 5), /expected a Node/],
    [(node) => node.connect("redy", () => {}), /no signal "redy". Did you mean "ready"\?/],
    [(node) => node.childEnteredTree.emit(3), /emit, argument 1: expected a Node/],
    [() => G.Input.free(), /cannot run without/],
    [(node) => node.getTree().root.free(), /cannot run without/],
    [() => new G.CanvasItem(), /abstract/],
    [() => new G.Resource().free(), /reference-counted/],
    [() => new G.EditorPlugin(), /not in this build/],
    [() => G.EditorInterface.getBaseControl(), /not in this build/],
  ])("%#: %s", (misuse, message) => {
    expect(() => misuse(added(new G.Sprite2D()))).toThrow(message);
  });
});

describe("lifetime", () => {
  test("one object has one wrapper", () => {
    const node = added(new G.Sprite2D());
    node.texture = new G.PlaceholderTexture2D();
    expect(app.root.getChild(0)).toBe(node);
    expect(node.texture).toBe(node.texture);
    expect(G.Engine.getSingleton("Input")).toBe(G.Input);
  });

  test.each([
    ["free", (node) => node.free()],
    ["its parent's free", (node) => node.getParent().free()],
    ["queueFree", (node) => (node.queueFree(), app.frames(1))],
  ])("after %s, any use throws with the class's name", async (_, free) => {
    const node = new G.Sprite2D();
    const parent = added(new G.Node());
    parent.addChild(node);
    app.root.setMeta("kept", node);
    await free(node);
    expect(G.isAlive(node)).toBe(false);
    for (const use of [
      () => node.position,
      () => (node.rotation = 1),
      () => node.hide(),
      () => app.root.addChild(node),
      () => app.root.setMeta("x", [node]),
    ]) {
      expect(use).toThrow(/Sprite2D has been freed/);
    }
    expect(app.root.getMeta("kept")).toBe(null);
  });

  test("a node that frees itself in its own handler goes when the emission is over", () => {
    const button = added(new G.Button());
    let aliveInside;
    button.pressed.connect(() => (button.free(), (aliveInside = G.isAlive(button))));
    button.pressed.emit();
    expect([aliveInside, G.isAlive(button)]).toEqual([true, false]);
  });

  test("resources live while JavaScript holds them, and are released afterwards", async () => {
    await collectGarbage();
    const start = objectCount();
    const kept = G.Image.createEmpty(1, 1, false, "l8");
    (() => {
      for (let i = 0; i < 50; i++)
        [new G.Gradient(), kept.duplicate(), G.ClassDB.instantiate("Curve")].forEach((one) =>
          one.changed.connect(() => {}),
        );
    })();
    expect(objectCount()).toBe(start + 151);
    await collectGarbage();
    expect(objectCount()).toBe(start + 1);
    expect([kept.getWidth(), kept.getReferenceCount()]).toEqual([1, 1]);
  });

  test("a user's resource keeps its fields while only the engine holds it", async () => {
    class Stats extends G.Resource {
      hp = 7;
    }
    await collectGarbage();
    const start = objectCount();
    (() => app.root.setMeta("stats", new Stats()))();
    await collectGarbage();
    expect((() => app.root.getMeta("stats").hp)()).toBe(7);
    app.root.removeMeta("stats");
    await collectGarbage();
    expect(objectCount()).toBe(start);
  });
});
