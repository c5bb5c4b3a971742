import type { BuiltInName } from "../format/built-in.js";
import type { YarnValue } from "../format/syntax.js";
import { toText } from "./values.js";

/** What the built-in functions need of a runner. */
export interface World {
  random(): number;
  visitsOf(title: string): number;
  hasContent(title: string): boolean;
}

function toNumber(value: YarnValue): number {
  if (typeof value !== "string" || (value.trim() !== "" && Number.isFinite(Number(value)))) return Number(value);
  throw new Error(`"${value}" is not a number.`);
}

function toBoolean(value: YarnValue): boolean {
  if (typeof value !== "string") return Boolean(value);
  if (/^\s*(true|false)\s*$/i.test(value)) return /true/i.test(value);
  throw new Error(`"${value}" is neither true nor false.`);
}

export function builtInFunctions(world: World): Record<BuiltInName, (...args: never[]) => YarnValue> {
  const between = (low: number, high: number): number =>
    low + Math.floor(world.random() * (Math.floor(high - low) + 1));
  return {
    visited: (title: string) => world.visitsOf(title) > 0,
    visited_count: (title: string) => world.visitsOf(title),
    has_any_content: (title: string) => world.hasContent(title),
    string: toText,
    number: toNumber,
    bool: toBoolean,
    format_invariant: toText,
    random: () => world.random(),
    random_range: between,
    random_range_float: (low: number, high: number) => low + world.random() * (high - low),
    dice: (sides: number) => between(1, sides),
    min: Math.min,
    max: Math.max,
    round: Math.round,
    round_places: (value: number, places: number) => Math.round(value * 10 ** places) / 10 ** places,
    floor: Math.floor,
    ceil: Math.ceil,
    inc: (value: number) => Math.floor(value) + 1,
    dec: (value: number) => Math.ceil(value) - 1,
    decimal: (value: number) => Math.abs(value % 1),
    int: Math.trunc,
  };
}
