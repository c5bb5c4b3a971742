import type { Result, Timing } from "../harness.js";

const rounded = (ms: number): number => Number(ms.toPrecision(3));
const shown = ({ mean, p99 }: Timing): string => `${rounded(mean)} (${rounded(p99)})`;

/** One row of a Markdown table. The runner looks for the word that marks a miss. */
export function formatResult({ name, ours, theirs, against, target }: Result): string {
  const ratio = ours.mean / theirs.mean;
  const verdict = target === undefined ? "" : `≤ ${target}${ratio <= target ? "" : " **missed**"}`;
  return `| ${name} | ${shown(ours)} | ${shown(theirs)} | ${against} | ${ratio.toFixed(2)} | ${verdict} |`;
}
