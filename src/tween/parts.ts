// Numbers, vectors and colours, taken apart into their numbers and put together again.
import { isPlainlyFinite } from "../dsl/internal.js";
import { VariantType as Type } from "../godot/index.js";
import { valueClasses } from "../godot/internal.js";

const [XY, XYZ, XYZW] = [
  ["x", "y"],
  ["x", "y", "z"],
  ["x", "y", "z", "w"],
];

const PARTS: Partial<Record<Type, readonly string[]>> = {
  [Type.int]: [],
  [Type.float]: [],
  [Type.vector2]: XY,
  [Type.vector2i]: XY,
  [Type.vector3]: XYZ,
  [Type.vector3i]: XYZ,
  [Type.vector4]: XYZW,
  [Type.vector4i]: XYZW,
  [Type.quaternion]: XYZW,
  [Type.color]: ["r", "g", "b", "a"],
};

export function isBlendable(type: Type): boolean {
  return type in PARTS;
}

function isWhole(type: Type): boolean {
  return type === Type.int || type === Type.vector2i || type === Type.vector3i || type === Type.vector4i;
}

/** The names of a type's numbers. A number has none. */
export function partsOf(type: Type): readonly string[] {
  return PARTS[type] ?? [];
}

export function toNumbers(type: Type, value: unknown): number[] {
  return typeof value === "number" ? [value] : partsOf(type).map((part) => (value as Record<string, number>)[part]);
}

export function partType(type: Type): Type {
  return isWhole(type) ? Type.int : Type.float;
}

export function areFinite(type: Type, value: unknown): boolean {
  if (isPlainlyFinite(value)) return true;
  if (typeof value === "number") return false;
  for (const part of partsOf(type)) if (!Number.isFinite((value as Record<string, number>)[part])) return false;
  return true;
}

export function fromNumbers(type: Type, numbers: readonly number[]): unknown {
  const exact = isWhole(type) ? numbers.map(Math.round) : numbers;
  return valueClasses[type]?.from(exact as never) ?? exact[0];
}
