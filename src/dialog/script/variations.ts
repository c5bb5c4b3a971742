import { describe } from "../../common/describe.js";
import { kindOf, splitOptions, toSteps } from "./arguments.js";
import { type DialogSource, isSource } from "./phrase.js";
import type { DialogStep, DialogSteps, StepOptions, VariationStep } from "./steps.js";

/** An alternative of `Random` with odds of its own. */
export interface WeightedSteps {
  readonly kind: "weighted";
  readonly weight: number | DialogSource<number>;
  readonly steps: readonly DialogStep[];
}

type Alternatives<T> = T[] | [StepOptions, ...T[]];

function variation(kind: VariationStep["kind"], owner: string, items: readonly unknown[]): DialogStep {
  const [options, rest] = splitOptions<StepOptions>(items, ["id"], owner);
  const alternatives = rest
    .filter((item) => item !== null && item !== undefined && item !== false)
    .map((item) =>
      kind === "random" && kindOf(item) === "weighted"
        ? (item as WeightedSteps)
        : { weight: 1, steps: toSteps([item], owner) },
    );
  if (alternatives.length === 0) throw new TypeError(`${owner} needs at least one alternative.`);
  const arms = alternatives.map(({ steps }) => steps);
  return { ...options, kind, arms, weights: alternatives.map(({ weight }) => weight) };
}

export function checkWeight(weight: unknown): number {
  if (typeof weight === "number" && weight >= 0 && weight < Infinity) return weight;
  throw new RangeError(`The weight of Weighted must be a finite number from 0 up, not ${describe(weight)}.`);
}

/** Plays the next alternative each time it is reached, then stays on the last. An array is one alternative. */
export function Sequence(...alternatives: Alternatives<DialogSteps>): DialogStep {
  return variation("sequence", "Sequence", alternatives);
}

/** Plays the next alternative each time it is reached, and starts over after the last. */
export function Cycle(...alternatives: Alternatives<DialogSteps>): DialogStep {
  return variation("cycle", "Cycle", alternatives);
}

/** Plays one alternative by chance. The draw comes from the runner's seed, which is saved. */
export function Random(...alternatives: Alternatives<DialogSteps | WeightedSteps>): DialogStep {
  return variation("random", "Random", alternatives);
}

/** An alternative of `Random` that is `weight` times as likely as a plain one. */
export function Weighted(weight: number | DialogSource<number>, ...steps: DialogSteps[]): WeightedSteps {
  if (!isSource(weight)) checkWeight(weight);
  return { kind: "weighted", weight, steps: toSteps(steps, "Weighted") };
}
