import { describe } from "../../common/describe.js";
import { didYouMean } from "../../common/suggest.js";

/** A number for any of the four sides. */
export interface Sides {
  readonly left?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
}

/** One number for all sides, `[horizontal, vertical]`, or some sides by name. */
export type Insets = number | readonly [horizontal: number, vertical: number] | Sides;

/** In the order of the engine's `Side`. */
export const SIDES = ["left", "top", "right", "bottom"] as const;

export function finite(label: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new TypeError(`${label}: expected a number, got ${describe(value)}`);
}

/** The numbers that an object holds under `names`, in that order. Any other key is an error. */
export function namedNumbers(label: string, value: unknown, names: readonly string[]): (number | undefined)[] {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new TypeError(`${label}: expected { ${names.join(", ")} }, got ${describe(value)}`);
  const unknown = Object.keys(value).find((key) => !names.includes(key));
  if (unknown) throw new TypeError(`${label} has no "${unknown}".${didYouMean(unknown, names)}`);
  return names.map((name) => {
    const number: unknown = Reflect.get(value, name);
    return number === undefined ? undefined : finite(`${label} ${name}`, number);
  });
}

/** Left, top, right and bottom. */
export function insetsOf(label: string, value: unknown): (number | undefined)[] {
  if (Array.isArray(value) && value.length === 2) return SIDES.map((_, side) => finite(label, value[side % 2]));
  if (typeof value === "object") return namedNumbers(label, value, SIDES);
  return SIDES.map(() => finite(label, value));
}
