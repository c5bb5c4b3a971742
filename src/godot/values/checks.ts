import { describe } from "../../common/describe.js";

export function expected(what: string, value: unknown, hint = ""): TypeError {
  return new TypeError(`expected ${what}, got ${describe(value)}${hint && `.${hint}`}`);
}

/** The error for arguments that fit none of a type's constructor forms. */
export function noSuchForm(name: string, forms: string, args: unknown[]): TypeError {
  while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
  return new TypeError(`${name} takes ${forms}, got (${args.map((arg) => describe(arg)).join(", ")})`);
}

export function isList(value: unknown, length: number): value is readonly unknown[] {
  return Array.isArray(value) && value.length === length;
}

export function isNumbers(value: unknown, length: number): value is readonly number[] {
  if (!isList(value, length)) return false;
  for (let index = 0; index < length; index++) if (typeof value[index] !== "number") return false;
  return true;
}

/** Converts a list of `length` parts, and blames the whole of `like` when one part is wrong. */
export function fromParts<Value>(
  like: unknown,
  length: number,
  what: string,
  build: (...parts: never[]) => Value,
): Value {
  if (!isList(like, length)) throw expected(what, like);
  try {
    return build(...(like as never[]));
  } catch {
    throw expected(what, like);
  }
}

export function toNumber(value: number): number {
  if (typeof value !== "number") throw expected("a number", value);
  return value;
}

/** Truncates towards zero, as the engine does. */
export function toInt32(value: number): number {
  if (typeof value === "number" && value > -2147483649 && value < 2147483648) return value | 0;
  throw expected("a number that fits a 32-bit integer", value);
}

/** The position in `names` of an enum value, given by name or by number. */
export function toEnum<Name extends string>(value: Name | number, names: readonly Name[]): number {
  const index = typeof value === "number" ? value : names.indexOf(value);
  if (names[index] !== undefined) return index;
  throw expected(`${names.map((name) => `"${name}"`).join(", ")} or 0 to ${names.length - 1}`, value);
}

/** Refuses an axis or normal whose length is not 1, which would give a wrong result without a sign. */
export function toUnit<Vector extends { isNormalized(): boolean }>(vector: Vector): Vector {
  if (vector.isNormalized()) return vector;
  throw new RangeError(`expected a vector of length 1, got ${vector}. Call normalized() on it first.`);
}

export function invertible(determinant: number, name: string): number {
  if (determinant !== 0) return determinant;
  throw new RangeError(`this ${name} has no inverse, since its determinant is 0. Is it scaled to 0 on an axis?`);
}
