import * as G from "gdview/godot";
import { render } from "gdview/testing";
import { beforeAll, describe, expect, test } from "vitest";

let echo: G.GodotObject;

beforeAll(async () => {
  await render(null);
  const script = new G.GDScript();
  script.sourceCode = `extends RefCounted
func same(value): return value
func kind(value): return type_string(typeof(value))
func invoke(callable, argument): return callable.call(argument)
func doubler(): return func(n): return n * 2
func cycle():
\tvar list = []
\tlist.append(list)
\treturn list
`;
  script.reload();
  echo = script.new();
});

describe("every Variant type crosses in both directions", () => {
  const basis = G.Basis([1, 2, 3], [4, 5, 6], [7, 8, 9]);
  test.each([
    ["Nil", null],
    ["bool", true],
    ["int", -42],
    ["int", Number.MAX_SAFE_INTEGER],
    ["int", Number.MIN_SAFE_INTEGER],
    ["int", 2n ** 63n - 1n],
    ["int", -(2n ** 63n)],
    ["float", 0.1],
    ["float", NaN],
    ["float", 1e300],
    ["String", ""],
    ["String", "\uFEFFé 日本 😀"],
    ["String", "long 😀".repeat(50_000)],
    ["Vector2", G.Vector2(1.5, -2)],
    ["Vector2i", G.Vector2i(1, -2)],
    ["Vector3", G.Vector3(1, 2, 3)],
    ["Vector3i", G.Vector3i(1, 2, 3)],
    ["Vector4", G.Vector4(1, 2, 3, 4)],
    ["Vector4i", G.Vector4i(1, 2, 3, 4)],
    ["Rect2", G.Rect2(1, 2, 3, 4)],
    ["Rect2i", G.Rect2i(1, 2, 3, 4)],
    ["Transform2D", G.Transform2D([1, 2], [3, 4], [5, 6])],
    ["Plane", G.Plane([0, 1, 0], 4)],
    ["Quaternion", G.Quaternion(1, 2, 3, 4)],
    ["AABB", G.AABB([1, 2, 3], [4, 5, 6])],
    ["Basis", basis],
    ["Transform3D", G.Transform3D(basis, [10, 11, 12])],
    ["Projection", G.Projection([1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11, 12], [13, 14, 15, 16])],
    ["Color", G.Color(0.5, 0.25, 1, 0.75)],
    ["RID", G.RID(2n ** 40n + 3n)],
    ["Array", [1, [2.5, "three", []], { four: null }]],
    ["Dictionary", JSON.parse('{"__proto__": 1, "b": {}}')],
    [
      "Dictionary",
      new Map([
        [1, "one"],
        [G.Vector2i(1, 2), "cell"],
      ]),
    ],
    ["PackedByteArray", new Uint8Array([0, 1, 2, 255]).subarray(1)],
    ["PackedByteArray", new Uint8Array()],
    ["PackedInt32Array", new Int32Array([-1, 2 ** 31 - 1])],
    ["PackedInt64Array", new BigInt64Array([-1n, 2n ** 62n])],
    ["PackedFloat32Array", new Float32Array([0.5, -1])],
    ["PackedFloat64Array", new Float64Array([0.1])],
  ])("%s %#", (kind, value) => {
    expect(echo.call("kind", value)).toBe(kind);
    expect(echo.call("same", value)).toEqual(value);
  });

  test.each([
    ["float", 1, 1],
    ["stringName", "jump", "jump"],
    ["nodePath", "a/b:c", "a/b:c"],
    ["packedStringArray", ["a", "", "é"], ["a", "", "é"]],
    ["packedVector2Array", [[1, 2], G.Vector2(3, 4)], new Float32Array([1, 2, 3, 4])],
    ["packedVector3Array", [[1, 2, 3]], new Float32Array([1, 2, 3])],
    ["packedVector4Array", [[1, 2, 3, 4]], new Float32Array([1, 2, 3, 4])],
    ["packedColorArray", ["red"], new Float32Array([1, 0, 0, 1])],
  ])("%s, by variant()", (type, value, back) => {
    expect(echo.call("kind", G.variant(type, value)).toLowerCase()).toBe(type.toLowerCase());
    expect(echo.call("same", G.variant(type, value))).toEqual(back);
  });

  test("a flat array from the engine goes back as the type it was, and unpacks", () => {
    const flat = echo.call("same", G.variant("packedVector2Array", [[1, 2]]));
    expect(echo.call("kind", flat)).toBe("PackedVector2Array");
    expect(G.unpack(G.Vector2, flat)).toEqual([G.Vector2(1, 2)]);
  });

  test("a basis keeps its columns", () => {
    const expression = new G.Expression();
    expression.parse("b.x", ["b"]);
    expect(expression.execute([basis])).toEqual(G.Vector3(1, 2, 3));
  });

  test("objects, functions and signals keep their identity", () => {
    const node = new G.Node();
    const callback = (n) => n + 1;
    expect(echo.call("same", node)).toBe(node);
    expect(echo.call("same", callback)).toBe(callback);
    expect(echo.call("invoke", callback, 2)).toBe(3);
    const signal = echo.call("same", node.treeEntered);
    expect([signal.object, signal.name]).toEqual([node, "tree_entered"]);
    node.free();
  });

  test("the engine's own callable is a function, and goes back as itself", () => {
    const doubler = echo.call("doubler");
    expect(doubler(21)).toBe(42);
    expect(echo.call("invoke", doubler, 4)).toBe(8);
  });

  test("an array large enough to grow the engine's memory arrives whole", () => {
    const bytes = new Uint8Array(96 << 20).fill(7);
    const back = echo.call("same", bytes);
    expect([back.length, back[0], back.at(-1)]).toEqual([bytes.length, 7, 7]);
  });
});

describe("what cannot cross is refused", () => {
  const loop = [];
  loop.push(loop);
  test.each([
    [2n ** 63n, /does not fit/],
    [Symbol("s"), /cannot cross/],
    [[{ when: new Date() }], /a Date cannot cross/],
    [loop, /contain themselves/],
    ["a\0b", /U\+0000/],
  ])("%#", (value, message) => {
    expect(() => echo.call("same", value)).toThrow(message);
    expect(echo.call("same", [1])).toEqual([1]);
  });

  test("an array of the engine's that contains itself", () => {
    expect(() => echo.call("cycle")).toThrow(/contain themselves/);
  });
});

test("64-bit integers lose nothing in typed calls", () => {
  const random = new G.RandomNumberGenerator();
  random.state = 2n ** 64n - 2n;
  expect(random.state).toBe(2n ** 64n - 2n);
  expect(() => (random.state = 2 ** 60)).toThrow(/bigint/);
  expect(G.instanceFromId(random.getInstanceId())).toBe(random);
});
