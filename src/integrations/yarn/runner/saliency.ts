import { describe } from "../../../common/describe.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import type { Arm } from "../format/syntax.js";
import { eachPart } from "../format/walk.js";

const STRATEGIES = ["first", "best", "bestLeastRecentlySeen", "randomBestLeastRecentlySeen"] as const;

/** How a line group or a node group chooses among the members whose conditions hold. */
export type YarnSaliency = (typeof STRATEGIES)[number];

export function checkSaliency(name: YarnSaliency): YarnSaliency {
  if (STRATEGIES.includes(name)) return name;
  const hint = didYouMean(String(name), STRATEGIES) || ` Use one of ${listChoices(STRATEGIES)}.`;
  throw new TypeError(`There is no saliency ${describe(name)}.${hint}`);
}

/** One for `once`, one for each condition, and one for each `and`, `or`, `xor` and `not`. */
function complexityOf({ once, tests }: Arm): number {
  let score = Number(once) + tests.length;
  for (const test of tests) {
    eachPart(test, (part) => part.kind === "operation" && /^(and|x?or|not)$/.test(part.operator) && score++);
  }
  return score;
}

function highest(arms: readonly Arm[], score: (arm: Arm) => number): Arm[] {
  const scores = arms.map(score);
  const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return arms.filter((_, at) => scores[at] === best);
}

export function mostSalient(
  arms: readonly Arm[],
  strategy: YarnSaliency,
  playsOf: (arm: Arm) => number,
  random: () => number,
): Arm | undefined {
  if (strategy === "first") return arms[0];
  const best = highest(strategy === "best" ? arms : highest(arms, (arm) => -playsOf(arm)), complexityOf);
  return best[strategy === "randomBestLeastRecentlySeen" ? Math.floor(random() * best.length) : 0];
}
