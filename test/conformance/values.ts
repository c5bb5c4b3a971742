import { beforeAll, describe, expect, test } from "vitest";
import * as godot from "gdview/godot";
import {
  AABB,
  Basis,
  Color,
  Plane,
  Projection,
  Quaternion,
  Rect2,
  Rect2i,
  RID,
  Transform2D,
  Transform3D,
} from "gdview/godot";
import { Vector2, Vector2i, Vector3, Vector3i, Vector4, Vector4i, VariantType, variant } from "gdview/godot";
import { render } from "gdview/testing";
import { gdscript } from "./gdscript.js";

const basis = Basis([1, 2, 3], [4, 5, 6], [7, 8, 10]);
const floats = (...items) => new Float32Array(items);

/** The type that the engine must see, what goes in, the engine's own text for it, and what comes back if that differs. */
const VARIANTS = [
  ["nil", null, "null"],
  ["bool", true, "true"],
  ["int", 0.5 * 6, "3"],
  ["int", 2 ** 40, "1099511627776"],
  ["int", 2n ** 63n - 1n, "9223372036854775807"],
  ["int", -(2n ** 63n) + 1n, "-9223372036854775807"],
  ["float", 0.1, "0.1"],
  ["float", variant("float", 2), "2.0", 2],
  ["float", Infinity, "inf"],
  ["string", "echo", '"echo"'],
  ["string", "é 日本 🎲", '"é 日本 🎲"'],
  ["stringName", variant("stringName", "not seen before"), '&"not seen before"', "not seen before"],
  ["nodePath", variant("nodePath", "A/B:position"), 'NodePath("A/B:position")', "A/B:position"],
  ["vector2", Vector2(1.5, -2), "Vector2(1.5, -2)"],
  ["vector2i", Vector2i(1, -2), "Vector2i(1, -2)"],
  ["rect2", Rect2(1, 2, 3, 4.5), "Rect2(1, 2, 3, 4.5)"],
  ["rect2i", Rect2i(1, 2, 3, 4), "Rect2i(1, 2, 3, 4)"],
  ["vector3", Vector3(1, 2, 3.5), "Vector3(1, 2, 3.5)"],
  ["vector3i", Vector3i(1, 2, 3), "Vector3i(1, 2, 3)"],
  ["transform2d", Transform2D([1, 2], [3, 4], [5, 6]), "Transform2D(1, 2, 3, 4, 5, 6)"],
  ["vector4", Vector4(1, 2, 3, 4.5), "Vector4(1, 2, 3, 4.5)"],
  ["vector4i", Vector4i(1, 2, 3, 4), "Vector4i(1, 2, 3, 4)"],
  ["plane", Plane(1, 2, 3, 4), "Plane(1, 2, 3, 4)"],
  ["quaternion", Quaternion(1, 2, 3, 4), "Quaternion(1, 2, 3, 4)"],
  ["aabb", AABB([1, 2, 3], [4, 5, 6]), "AABB(1, 2, 3, 4, 5, 6)"],
  ["basis", basis, "Basis(1, 4, 7, 2, 5, 8, 3, 6, 10)"],
  ["transform3d", Transform3D(basis, [11, 12, 13]), "Transform3D(1, 4, 7, 2, 5, 8, 3, 6, 10, 11, 12, 13)"],
  [
    "projection",
    Projection([1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11, 12], [13, 14, 15, 16]),
    "Projection(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)",
  ],
  ["color", Color(1, 0.5, 0.25, 0.75), "Color(1, 0.5, 0.25, 0.75)"],
  ["rid", RID(2n ** 60n + 1n), "RID(1152921504606846977)"],
  [
    "array",
    [1, variant("float", 1), ["echo"], -(2n ** 60n)],
    '[1, 1.0, ["echo"], -1152921504606846976]',
    [1, 1, ["echo"], -(2n ** 60n)],
  ],
  ["dictionary", { speed: variant("float", 3) }, '{"speed": 3.0}', { speed: 3 }],
  ["dictionary", new Map([[7, "seven"]]), '{7: "seven"}'],
  ["packedByteArray", new Uint8Array([9, 1, 2, 9]).subarray(1, 3), "PackedByteArray(1, 2)", new Uint8Array([1, 2])],
  ["packedByteArray", new Uint8Array(), "PackedByteArray()"],
  ["packedInt32Array", new Int32Array([-1, 2]), "PackedInt32Array(-1, 2)"],
  ["packedInt64Array", new BigInt64Array([-(2n ** 62n) - 1n]), "PackedInt64Array(-4611686018427387905)"],
  ["packedFloat32Array", floats(0.5), "PackedFloat32Array(0.5)"],
  ["packedFloat32Array", floats(), "PackedFloat32Array()"],
  ["packedFloat64Array", new Float64Array([0.1]), "PackedFloat64Array(0.1)"],
  ["packedStringArray", variant("packedStringArray", ["a", "é"]), 'PackedStringArray("a", "é")', ["a", "é"]],
  ["packedVector2Array", variant("packedVector2Array", [[1, 2]]), "PackedVector2Array(1, 2)", floats(1, 2)],
  ["packedVector3Array", variant("packedVector3Array", [[1, 2, 3]]), "PackedVector3Array(1, 2, 3)", floats(1, 2, 3)],
  ["packedColorArray", variant("packedColorArray", ["red"]), "PackedColorArray(1, 0, 0, 1)", floats(1, 0, 0, 1)],
  [
    "packedVector4Array",
    variant("packedVector4Array", [[1, 2, 3, 4]]),
    "PackedVector4Array(1, 2, 3, 4)",
    floats(1, 2, 3, 4),
  ],
];

describe("values", () => {
  let oracle;
  beforeAll(async () => {
    await render(null);
    oracle = gdscript(`func echo(value): return value
func inspect(value): return [typeof(value), var_to_str(value).replace("\\n", "")]
func apply(callable, value): return callable.call(value)
func doubler(): return func(value): return value * 2`);
  });

  for (const [type, value, text, back = value] of VARIANTS) {
    test(`${text} crosses as ${type}, and comes back`, () => {
      expect(oracle.call("inspect", value)).toEqual([VariantType[type], text]);
      expect(oracle.call("echo", value)).toEqual(back);
    });
  }

  test("typed parameters and results, defaults and enums", () => {
    const line = new godot.Line2D();
    line.points = [
      [0, 1],
      [2, 3],
    ];
    line.addPoint([4, 5]);
    line.jointMode = "round";
    line.defaultColor = "#ff0000";
    expect([line.points, line.jointMode, line.defaultColor]).toEqual([floats(0, 1, 2, 3, 4, 5), 2, Color(1, 0, 0)]);
    line.free();
  });

  test("the methods behind properties, indexed ones and those with further parameters", () => {
    const control = new godot.Control();
    control.setCustomMinimumSize([3, 4]);
    control.offsetLeft = 7;
    control.setPosition([8, 9], false);
    control.focusNext = "../Other";
    expect([control.getCustomMinimumSize(), control.getOffset("top"), control.focusNext]).toEqual([
      Vector2(3, 4),
      9,
      "../Other",
    ]);
    control.free();
  });

  test("64-bit integers keep every bit in typed slots", () => {
    const buffer = new godot.StreamPeerBuffer();
    buffer.put64(-(2n ** 63n) + 1n);
    buffer.putU64(2n ** 64n - 2n);
    buffer.putU32(0xffffffff);
    buffer.seek(0);
    expect([buffer.get64(), buffer.getU64(), buffer.getU32()]).toEqual([-(2n ** 63n) + 1n, 2n ** 64n - 2n, 0xffffffff]);
  });

  test("static methods, singletons and global functions", () => {
    expect(godot.Image.createEmpty(3, 2, false, "rgba8").getSize()).toEqual(Vector2i(3, 2));
    expect(godot.JSON.parseString('{"a": [1.5]}')).toEqual({ a: [1.5] });
    expect(godot.Marshalls.utf8ToBase64("hi")).toBe("aGk=");
    expect([godot.clampf(5, 0, 2), godot.lerp(Vector2(0, 0), Vector2(2, 4), 0.5), godot.str("a", 1)]).toEqual([
      2,
      Vector2(1, 2),
      "a1",
    ]);
  });

  test("a function is called with converted values, and comes back as itself", () => {
    const grow = (size) => size.mul(2);
    expect(oracle.call("apply", grow, Vector2(1, 2))).toEqual(Vector2(2, 4));
    expect(oracle.call("echo", grow)).toBe(grow);
    expect(oracle.call("apply", (items) => ({ first: items[0] }), ["a"])).toEqual({ first: "a" });
  });

  test("an engine callable arrives as a function, and goes back", () => {
    const double = oracle.call("doubler");
    expect([double(4), oracle.call("apply", double, 1.25)]).toEqual([8, 2.5]);
  });

  test("text keeps a leading U+FEFF, and one with U+0000 is refused", () => {
    const resource = new godot.Resource();
    resource.resourceName = "\ufeffa";
    expect([resource.resourceName, oracle.call("echo", "\ufeffb")]).toEqual(["\ufeffa", "\ufeffb"]);
    expect(() => (resource.resourceName = "a\0b")).toThrow("U+0000");
  });

  test("containers nest up to the limit", () => {
    const nested = (wrap) => Array.from({ length: 99 }).reduce(wrap, 7);
    for (const value of [nested((inner) => [inner]), nested((inner) => ({ inner }))]) {
      expect(JSON.stringify(oracle.call("echo", value))).toBe(JSON.stringify(value));
    }
  });

  test("what cannot cross is refused before it reaches the engine", () => {
    const circle = [];
    circle.push(circle);
    expect(() => oracle.call("echo", [new Date()])).toThrow("cannot cross into the engine");
    expect(() => oracle.call("echo", circle)).toThrow("nest deeper than 100");
  });
});
