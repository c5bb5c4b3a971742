import { describe, expect, test } from "vitest";
import * as values from "../../../src/godot/values/index.js";
import { VariantType } from "../../../src/godot/variant-type.js";
import { argumentsFor, operationsOf, TYPES } from "./cases.js";
import { inputs } from "./inputs.js";

const { AABB, Basis, Color, isValueType, Projection, Quaternion, Rect2, Rect2i, RID } = values;
const { Transform2D, Transform3D, Vector2, Vector2i, Vector3, Vector3i, Vector4, Vector4i } = values;

describe.each(TYPES)("%s", (name) => {
  const type = values[name];
  const value = inputs(7, false)(name, "");

  test("is rebuilt from its fields, with or without new", () => {
    for (const copy of [type(...Object.values(value)), new type(...Object.values(value))]) {
      expect(copy).toStrictEqual(value);
      expect(copy).toBeInstanceOf(type);
      expect(copy.constructor.name).toBe(name);
      expect(isValueType(copy)).toBe(true);
    }
  });

  test("has a hidden variantType", () => {
    expect(value.variantType).toBe(VariantType[name.toLowerCase()]);
    const enumerable = [];
    for (const key in value) enumerable.push(key);
    expect(enumerable).toEqual(Object.keys(value));
  });

  test("from keeps a real value and names a wrong one", () => {
    expect(type.from(value)).toBe(value);
    for (const wrong of ["abcde", null, undefined, 5, {}, [], [1, "2"], [1, 2, 3, 4, 5], Array(2), Array(4)]) {
      expect(() => type.from(wrong)).toThrow(TypeError);
      expect(() => type.from(wrong)).toThrow(new RegExp(`^expected an? ${name}\\b.*, got `));
    }
  });

  test.skipIf(name === "RID")("every operation takes tuples in place of values", () => {
    expect(type.from(value.toArray())).toStrictEqual(value);
    for (const { run, label, parameters, place, swapped } of operationsOf(name)) {
      // Only the real value tells these apart from a conversion of the type's own tuple.
      if (/^(Transform3D\.new\(Projection|Projection\.new\(Transform3D)/.test(label)) continue;
      const [args] = argumentsFor({ place, parameters }, 1);
      const isReceiver = (index) => (swapped ? index === 1 : parameters[index][0] === "self");
      const tuples = args.map((arg, index) => (isValueType(arg) && !isReceiver(index) ? arg.toArray() : arg));
      expect(run(...tuples), label).toEqual(run(...args));
    }
  });
});

describe("conversion", () => {
  test("says what it expected and what it got", () => {
    expect(() => Vector2.from("abc")).toThrow(new TypeError('expected a Vector2 or [x, y], got "abc"'));
    expect(() => Vector2.one.add(Vector3.one)).toThrow("expected a Vector2 or [x, y], got a Vector3");
    expect(() => Vector2(1)).toThrow("Vector2 takes (x, y) or a vector, got (1)");
    expect(() => Vector3(1, "2", 3)).toThrow('Vector3 takes (x, y, z) or a vector, got (1, "2", 3)');
    expect(() => Rect2(1, 2, 3)).toThrow("got (1, 2, 3)");
    expect(() => Color(1, 1)).toThrow("got (1, 1)");
    expect(() => Vector2.one.withX("1")).toThrow('expected a number, got "1"');
  });

  test("goes between int and float twins", () => {
    expect(Vector2.from(Vector2i(1, 2))).toStrictEqual(Vector2(1, 2));
    expect(Vector3i.from(Vector3(1.9, -1.9, -0.5)).toArray()).toEqual([1, -1, 0]);
    expect(Rect2i.from(Rect2(0.5, 1.5, 2.5, 3.5)).toArray()).toEqual([0, 1, 2, 3]);
    expect(Rect2.from([[1, 2], Vector2i(3, 4)])).toStrictEqual(Rect2(1, 2, 3, 4));
  });

  test.each([NaN, Infinity, 2 ** 31, -(2 ** 31) - 1])("an integer vector refuses %s", (wrong) => {
    const makers = [
      () => Vector2i(wrong, 0),
      () => Vector3i.from([0, 0, wrong]),
      () => Vector4i.one.withW(wrong),
      () => Rect2i(0, 0, wrong, 0),
    ];
    for (const make of makers) expect(make).toThrow(`expected a number that fits a 32-bit integer, got ${wrong}`);
  });

  test.each(["darkRed", "DARK_RED", "dark red", "darkred", "#8b0000", "8B0000FF"])("reads the colour %s", (text) => {
    expect(Color.from(text)).toEqual(Color.darkRed);
  });

  test("suggests a colour name", () => {
    expect(() => Color.from("drakRed")).toThrow('got "drakRed". Did you mean "darkRed"?');
    expect(() => Color.html("red")).toThrow('expected a hex code of 3, 4, 6 or 8 digits, got "red"');
  });

  test("takes enums by name", () => {
    expect(Basis.fromEuler([1, 2, 3], "zxy")).toEqual(Basis.fromEuler([1, 2, 3], 4));
    expect(Rect2(0, 0, 1, 1).growSide("top", 2)).toEqual(Rect2(0, -2, 1, 3));
    expect(Projection.identity.getProjectionPlane("left")).toEqual(
      Projection.identity.getProjectionPlane(Projection.planeLeft),
    );
    expect(() => Rect2().growSide(4, 1)).toThrow('expected "left", "top", "right", "bottom" or 0 to 3, got 4');
  });

  test("isValueType refuses lookalikes", () => {
    expect([null, 1, "red", [1, 2], { x: 1, y: 2, variantType: 5 }, Vector2].some(isValueType)).toBe(false);
  });
});

describe("results", () => {
  test("constants are shared and frozen throughout", () => {
    expect(Vector2.zero).toBe(Vector2.zero);
    expect(() => (Color.red.r = 0)).toThrow(TypeError);
    expect(() => (Transform2D.identity.origin.x = 1)).toThrow(TypeError);
    expect(() => (Vector2.zero = Vector2.one)).toThrow(TypeError);
  });

  test("with… changes one component of a copy", () => {
    expect(Vector4.zero.withX(1).withY(2).withZ(3).withW(4)).toEqual(Vector4(1, 2, 3, 4));
    expect(Color.black.withAlpha(0.9).toArray()).toEqual([0, 0, 0, 0.9]);
  });

  test("a value equals its own round trip through single precision", () => {
    expect(Vector2(0.1, 0.2).equals([Math.fround(0.1), Math.fround(0.2)])).toBe(true);
    expect(Vector2(0.1, 0.2).equals([0.1, 0.2000001])).toBe(false);
    expect(Vector2i(1, 2).equals([1.5, 2])).toBe(false);
    expect(Vector2i(2 ** 30, 0).equals([2 ** 30 + 1, 0])).toBe(false);
  });

  test("near ties fall as in the engine", () => {
    expect(Vector2(0.25, 0.35).snappedf(0.1).equals([0.2, 0.3])).toBe(true);
    expect(Color(2, -1, 0.9, 0.7).toHtml()).toBe("ff00e6b3");
  });

  test("integer vectors wrap around", () => {
    expect(Vector2i.max.add([1, 0]).x).toBe(Vector2i.min.x);
    expect(Vector2i(2147483647, 70000).mul(70000).toArray()).toEqual([-70000, 605032704]);
  });

  test("hues wrap, greys have none, and packing clamps", () => {
    expect(Color.fromHsv(-0.25, 1, 1)).toEqual(Color.fromHsv(0.75, 1, 1));
    expect([Color.white.okHslH, Color.gray.okHslS]).toEqual([0, 0]);
    expect(Color(2, -1, 0).toRgba32()).toBe(0xff0000ff);
  });

  test("looking at its own origin leaves a transform in place", () => {
    expect(Transform3D(Basis.flipX, [1, 2, 3]).lookingAt([1, 2, 3])).toEqual(Transform3D(Basis.identity, [1, 2, 3]));
  });

  test("toString shows the components", () => {
    expect([Vector2(1, 2.5), Rect2(1, 2, 3, 4), Quaternion.identity, RID(7n)].join(" ")).toBe(
      "(1, 2.5) [P: (1, 2), S: (3, 4)] (0, 0, 0, 1) RID(7)",
    );
  });

  test.each([
    [() => Vector2i.one.div(0), "cannot be divided by zero"],
    [() => Vector2i.one.mod([1, 0]), "cannot be divided by zero"],
    [() => Vector2.one.bounce([0, 2]), "expected a vector of length 1, got (0, 2)"],
    [() => Vector3.one.slide([0, 0, 0]), "expected a vector of length 1"],
    [() => Basis([1, 1, 0], 1), "expected a vector of length 1"],
    [() => Basis.fromScale([1, 0, 1]).inverse(), "this Basis has no inverse"],
    [() => Transform2D.identity.scaled([0, 1]).affineInverse(), "this Transform2D has no inverse"],
    [() => Projection.zero.inverse(), "this Projection has no inverse"],
    [() => AABB().getEndpoint(8), "expected a corner from 0 to 7, got 8"],
    [() => Transform2D.identity.mul(new Float32Array(3)), "a multiple of 2, got 3"],
  ])("maths with no answer throws: %#", (attempt, message) => {
    expect(attempt).toThrow(message);
  });
});
