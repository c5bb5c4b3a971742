import { render } from "gdview/testing";
import * as G from "gdview/godot";
import { Node2D, Sprite2D, Vector2 } from "gdview/godot";
import { expect, onTestFinished, test, vi } from "vitest";
import { STATIC, VARIADIC, membersOf } from "../../src/godot/api-table.js";
import { classRows } from "../../src/godot/generated/table.js";
import { shortcutSource } from "../../src/godot/hosts/wasm/shortcut-source.js";
import { typeSpec } from "../../src/godot/type-spec.js";

const NEEDS_MORE = /^(String|Variant|Array|Dictionary|Callable|Signal|Packed\w+|.*\[\])$/;

test("every signature of numbers, booleans, enums, objects and value types has a shortcut that compiles", () => {
  const signatures = new Map();
  for (const name of Object.keys(classRows)) {
    for (const [, , flags, result, types, defaults = []] of membersOf(name).methods) {
      if (
        flags & VARIADIC ||
        [result, ...types].some((type) => NEEDS_MORE.test(type)) ||
        /^(StringName|NodePath)$/.test(result)
      )
        continue;
      signatures.set(`${result}(${types})`, [
        types.map(typeSpec),
        types.length - defaults.length,
        typeSpec(result),
        !(flags & STATIC),
      ]);
    }
  }
  expect(signatures.size).toBeGreaterThan(1500);
  for (const [signature, parts] of signatures) {
    const source = shortcutSource(...parts);
    expect(source, signature).toBeDefined();
    new Function(source);
  }
});

test("a shortcut refuses what the checked call refuses", async () => {
  await render(null);
  const [node, freed] = [new Node2D(), new Node2D()];
  node.addChild(freed);
  freed.free();
  expect(() => (node.position = [1, "2"])).toThrow("Node2D.position");
  expect(() => (node.zIndex = 2 ** 40)).toThrow("expected an integer");
  expect(() => (node.visible = 1)).toThrow("expected a boolean");
  expect(() => (node.processMode = "allways")).toThrow('Did you mean "always"?');
  expect(() => node.addChild(freed)).toThrow("has been freed");
  expect(() => (node.material = node)).toThrow("expected a Material");
  node.free();
  expect(() => node.position).toThrow("has been freed");
});

test("accessors of floats take every spelling, and give real values", async () => {
  await render(null);
  const [flat, deep] = [new Node2D(), new G.Node3D()];
  for (const [node, name, expected, ...spellings] of [
    [flat, "rotation", 0.5],
    [flat, "position", Vector2(3, -4), [3, -4], G.Vector2i(3, -4)],
    [flat, "modulate", G.Color(1, 0, 0), [1, 0, 0], [1, 0, 0, 1], "red"],
    [deep, "position", G.Vector3(1, 2, 3), [1, 2, 3]],
    [deep, "quaternion", G.Quaternion(0, 1, 0, 0), [0, 1, 0, 0]],
  ]) {
    const initial = node[name];
    for (const spelling of [expected, ...spellings]) {
      node[name] = initial;
      node[name] = spelling;
      expect([node[name], node.get(name)]).toStrictEqual([expected, expected]);
    }
  }
  expect(() => (flat.rotation = "1")).toThrow("expected a number");
  expect(() => (flat.position = [1, 2, 3])).toThrow("expected a Vector2");
  expect(() => (flat.position = null)).toThrow("expected a Vector2");
  for (const node of [flat, deep]) node.free();
  expect(() => (flat.position = Vector2(1, 2))).toThrow("Node2D.position: this Node2D has been freed");
  expect(() => (flat.rotation = 1)).toThrow("Node2D.rotation: this Node2D has been freed");
});

test("a Variant argument arrives whole, whether or not it lies in the Variant itself", async () => {
  await render(null);
  const node = new Node2D();
  const numbers = [true, false, -7, 2 ** 40, 2n ** 60n, 0.25];
  const values = [G.Rect2(1, 2, 3, 4), G.Vector4i(1, 2, 3, 4), G.Color(0, 1, 0, 0.5), G.Transform2D.flipX];
  for (const value of [...numbers, ...values, "text", [1], node]) {
    node.setMeta("kept", value);
    expect(node.getMeta("kept")).toEqual(value);
  }
  node.setMeta("kept", null);
  expect(node.hasMeta("kept")).toBe(false);
  expect(() => node.setMeta("kept", Symbol())).toThrow("cannot cross into the engine");
  node.free();
});

test("where a page may not compile code, calls take the checked way", async () => {
  await render(null);
  const refuse = vi.fn(function () {
    throw new EvalError("The content security policy forbids it.");
  });
  vi.stubGlobal("Function", refuse);
  onTestFinished(() => vi.unstubAllGlobals());
  const sprite = new Sprite2D();
  sprite.offset = [3, 4];
  const { offset } = sprite;
  vi.unstubAllGlobals();
  expect([offset, refuse.mock.calls.length]).toEqual([Vector2(3, 4), 1]);
  sprite.free();
});
