import { isValueType } from "../godot/index.js";

interface Comparable {
  equals(other: unknown): boolean;
}

/** Whether two values are one and the same, or equal vectors, colours and the like. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  return isValueType(a) && isValueType(b) && a.variantType === b.variantType && (a as Comparable).equals(b);
}
