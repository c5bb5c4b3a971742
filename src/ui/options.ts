import { describe } from "../common/describe.js";
import { checkOptions } from "../common/options.js";
import { listChoices } from "../common/suggest.js";

/** The options that `label` was given. A name that is not among `known` is an error. */
export function optionsOf<T extends object>(label: string, given: unknown, known: readonly (keyof T & string)[]): T {
  return checkOptions((given === undefined ? {} : given) as T, known, label);
}

export function oneOf<T extends string>(label: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new TypeError(`${label} must be one of ${listChoices(choices)}, not ${describe(value)}.`);
}

export function secondsOf(label: string, value: unknown): number {
  if (typeof value === "number" && value >= 0) return value;
  throw new TypeError(`${label} must be a number of seconds, 0 or more, not ${describe(value)}.`);
}
