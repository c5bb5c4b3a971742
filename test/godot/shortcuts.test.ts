import { render } from "gdview/testing";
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
