import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import { Phrase, isSource, toPhrase } from "./phrase.js";
import type { DialogStep } from "./steps.js";

const STEP_KIND = /^(line|choice|when|sequence|cycle|random|jump|detour|emit|run|end|return)$/;

export function kindOf(value: unknown): string {
  return typeof value === "object" && value !== null && "kind" in value ? String(value.kind) : "";
}

/** Nested arrays as one, without the entries that conditional expressions leave. */
export function flatten(items: readonly unknown[]): unknown[] {
  return items.flat(Infinity).filter((item) => item !== null && item !== undefined && item !== false);
}

export function toSteps(items: readonly unknown[], owner: string): DialogStep[] {
  return flatten(items).map((item) => {
    if (typeof item === "string" || item instanceof Phrase) return { kind: "line", text: toPhrase(item, owner) };
    if (STEP_KIND.test(kindOf(item))) return item as DialogStep;
    if (kindOf(item) === "branch") throw new TypeError(`${owner} cannot hold a Branch. Put it in the Dialog itself.`);
    if (kindOf(item) === "weighted") throw new TypeError(`${owner} cannot hold Weighted. Put it directly in Random.`);
    const hint = typeof item === "function" ? " To run code, wrap it in Run(…)." : "";
    throw new TypeError(`${owner} holds ${describe(item)}, which is not a dialog step.${hint}`);
  });
}

export function checkName(name: unknown, what: string): string {
  if (typeof name === "string" && name !== "") return name;
  throw new TypeError(`${what} must be a string that is not empty, not ${describe(name)}.`);
}

export function checkCondition(condition: unknown, what: string): void {
  if (typeof condition === "boolean" || isSource(condition)) return;
  throw new TypeError(`${what} must be a function, a signal or a boolean, not ${describe(condition)}.`);
}

export function checkOptionsWithId<T extends object>(options: T, known: readonly string[], owner: string): T {
  checkOptions(options, known, owner);
  if ("id" in options && options.id !== undefined) checkName(options.id, `The id of ${owner}`);
  return options;
}

/** Parts a leading options object from the steps after it. */
export function splitOptions<T extends object>(
  items: readonly unknown[],
  known: readonly string[],
  owner: string,
): [Partial<T>, readonly unknown[]] {
  const [first] = items;
  const isPlain = typeof first === "object" && first !== null && Object.getPrototypeOf(first) === Object.prototype;
  return isPlain && kindOf(first) === "" ? [checkOptionsWithId(first, known, owner), items.slice(1)] : [{}, items];
}
