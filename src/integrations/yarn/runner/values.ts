import type { YarnValue } from "../format/syntax.js";

/** As many as Yarn Spinner's own numbers have, so that 0.1 + 0.2 reads 0.3. */
const DIGITS = 7;

/** A value as a line shows it. */
export function toText(value: YarnValue): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string" || Number.isInteger(value)) return String(value);
  return String(Math.abs(value) >= 10 ** DIGITS ? Math.round(value) : Number(value.toPrecision(DIGITS)));
}

/** A value as comparisons see it: a fraction has the same few digits. */
export function rounded(value: YarnValue): YarnValue {
  return typeof value === "number" && !Number.isInteger(value) ? Math.fround(value) : value;
}
