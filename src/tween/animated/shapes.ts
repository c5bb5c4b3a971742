import { describe } from "../../common/describe.js";
import { Color, VariantType, Vector2, Vector3, Vector4, isValueType } from "../../godot/index.js";
import { fromNumbers, isBlendable, toNumbers } from "../parts.js";

/** How the values of one animated signal are taken apart and put together. */
export interface Shape {
  split(value: unknown): number[];
  join(numbers: readonly number[]): unknown;
}

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((part) => typeof part === "number");

function refuse(expected: string, value: unknown): never {
  throw new TypeError(`animated needs ${expected}, not ${describe(value)}.`);
}

function valueShape(type: VariantType, from: (like: never) => unknown): Shape {
  return { split: (value) => toNumbers(type, from(value as never)), join: (numbers) => fromNumbers(type, numbers) };
}

function uncheckedShapeOf(first: unknown): Shape {
  if (typeof first === "number") {
    return { split: (value) => (typeof value === "number" ? [value] : refuse("a number", value)), join: ([n]) => n };
  }
  if (typeof first === "string" || first instanceof Color) return valueShape(VariantType.color, Color.from);
  if (first instanceof Vector2 || (isNumbers(first) && first.length === 2)) {
    return valueShape(VariantType.vector2, Vector2.from);
  }
  if (first instanceof Vector3) return valueShape(VariantType.vector3, Vector3.from);
  if (first instanceof Vector4) return valueShape(VariantType.vector4, Vector4.from);
  if (!isNumbers(first)) return refuse("a number, a Vector2, Vector3 or Vector4, a colour or a tuple", first);

  // Three or four numbers may be a vector or a colour, so they stay a tuple, which passes for either.
  const { length } = first;
  return {
    split(value) {
      const numbers =
        isValueType(value) && isBlendable(value.variantType) ? toNumbers(value.variantType, value) : value;
      return isNumbers(numbers) && numbers.length === length ? [...numbers] : refuse(`${length} numbers`, value);
    },
    join: (numbers) => [...numbers],
  };
}

/** The first value decides the shape of all that follow. */
export function shapeOf(first: unknown): Shape {
  const { split, join } = uncheckedShapeOf(first);
  return {
    join,
    split(value) {
      const numbers = split(value);
      return numbers.every(Number.isFinite) ? numbers : refuse("finite numbers", numbers);
    },
  };
}
