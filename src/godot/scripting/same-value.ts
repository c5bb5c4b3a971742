import { isValueType } from "../values/index.js";
import { isPlainObject } from "../variant.js";

/** Whether a value from the engine equals another by content. A value type also equals its tuple. */
export function isSameValue(held: unknown, other: unknown): boolean {
  if (held === other) return true;
  if (isValueType(held)) {
    if (isValueType(other) && other.variantType !== held.variantType) return false;
    try {
      return held.equals(other as never);
    } catch {
      return false;
    }
  }
  const areAlike = Array.isArray(held) ? Array.isArray(other) : isPlainObject(held) && isPlainObject(other);
  if (!areAlike) return false;
  const entries = Object.entries(held as object);
  return (
    entries.length === Object.keys(other as object).length &&
    entries.every(([key, value]) => isSameValue(value, Reflect.get(other as object, key)))
  );
}
