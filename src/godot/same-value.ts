import { isPlainObject } from "../common/plain.js";
import { isValueType } from "./values/index.js";

interface Comparable {
  equals(other: unknown): boolean;
}

/** Whether two values are one and the same, or equal vectors, colours and the like. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  return isValueType(a) && isValueType(b) && a.variantType === b.variantType && (a as Comparable).equals(b);
}

/** Whether a value from the engine equals another by content, at any depth. A value type also equals its tuple. */
export function isSameData(held: unknown, other: unknown): boolean {
  if (isSameValue(held, other)) return true;
  if (isValueType(held) && !isValueType(other)) {
    try {
      return (held as Comparable).equals(other);
    } catch {
      return false;
    }
  }
  const areAlike = Array.isArray(held) ? Array.isArray(other) : isPlainObject(held) && isPlainObject(other);
  if (!areAlike) return false;
  const entries = Object.entries(held as object);
  return (
    entries.length === Object.keys(other as object).length &&
    entries.every(([key, value]) => isSameData(value, Reflect.get(other as object, key)))
  );
}
