// The engine takes a NaN without a word, and it then spreads through layouts, cameras and physics for good.
import { describe } from "../common/describe.js";
import { Color, Vector2, Vector3 } from "../godot/index.js";

/** Elsewhere an infinity may mean "no limit". */
const MUST_BE_FINITE = /position|rotation|scale|skew|size$|offset|zoom|transform|basis|velocity|^anchor|^preprocess$/i;

/** Whether a property of this engine type holds fractions. */
export function holdsFloats(type: string): boolean {
  return /^(float|vector[234]|color|rect2|transform[23]d|basis|quaternion|aabb|plane|projection|packed(float|vector|color).*)$/i.test(
    type,
  );
}

/** The quick test, for the values that bindings write thousands of times a frame. False means "look closer". */
export function isPlainlyFinite(value: unknown): boolean {
  let sum: number;
  if (typeof value === "number") sum = value;
  else {
    const type = (value as object | undefined)?.constructor;
    if (type === Vector2) sum = (value as Vector2).x + (value as Vector2).y;
    else if (type === Array) sum = sumOf(value as unknown[]);
    else if (type === Vector3) sum = (value as Vector3).x + (value as Vector3).y + (value as Vector3).z;
    else if (type === Color) sum = (value as Color).r + (value as Color).g + (value as Color).b + (value as Color).a;
    else return typeof value === "string";
  }
  return sum - sum === 0;
}

function sumOf(parts: readonly unknown[]): number {
  let sum = 0;
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    sum += typeof part === "number" ? part : NaN;
  }
  return sum;
}

/** No value that a property takes nests deeper. */
const DEEPEST = 3;

function find(value: unknown, isBad: (number: number) => boolean, depth = 0): number | undefined {
  if (typeof value === "number") return isBad(value) ? value : undefined;
  if (typeof value !== "object" || value === null || depth === DEEPEST) return undefined;
  for (const part of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.values(value)) {
    const found = find(part, isBad, depth + 1);
    if (found !== undefined) return found;
  }
  return undefined;
}

const isNotFinite = (number: number): boolean => !Number.isFinite(number);

/** The error for a value that must not be written to a property, if it is one. */
export function unsoundNumber(property: string, value: unknown): RangeError | undefined {
  const found = find(value, MUST_BE_FINITE.test(property) ? isNotFinite : Number.isNaN);
  if (found === undefined) return undefined;
  const subject = typeof value === "number" ? String(found) : `${describe(value)} holds ${found}, and`;
  return new RangeError(`${property}: ${subject} was not written. Look for a division by zero or a missing number.`);
}
