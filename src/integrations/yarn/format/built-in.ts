import type { Signature } from "./syntax.js";

const NUMERIC: Signature = { takes: ["number"], gives: "number" };
const OF_TWO: Signature = { takes: ["number", "number"], gives: "number" };

/** The functions that every Yarn script may call. */
export const BUILT_IN = {
  visited: { takes: ["string"], gives: "boolean" },
  visited_count: { takes: ["string"], gives: "number" },
  has_any_content: { takes: ["string"], gives: "boolean" },
  string: { takes: ["any"], gives: "string" },
  number: { takes: ["any"], gives: "number" },
  bool: { takes: ["any"], gives: "boolean" },
  format_invariant: { takes: ["number"], gives: "string" },
  random: { takes: [], gives: "number" },
  random_range: OF_TWO,
  random_range_float: OF_TWO,
  dice: NUMERIC,
  min: OF_TWO,
  max: OF_TWO,
  round: NUMERIC,
  round_places: OF_TWO,
  floor: NUMERIC,
  ceil: NUMERIC,
  inc: NUMERIC,
  dec: NUMERIC,
  decimal: NUMERIC,
  int: NUMERIC,
} satisfies Record<string, Signature>;

export type BuiltInName = keyof typeof BUILT_IN;

export const isBuiltIn = (name: string): name is BuiltInName => Object.hasOwn(BUILT_IN, name);
