import type { Result } from "../harness.js";

const rounded = (ms: number): number => Number(ms.toPrecision(3));

/** One row of a Markdown table. */
export function formatResult({ name, ours, theirs, against, target }: Result): string {
  const ratio = ours / theirs;
  const verdict = target === undefined ? "" : `≤ ${target}${ratio <= target ? "" : " **missed**"}`;
  return `| ${name} | ${rounded(ours)} | ${rounded(theirs)} | ${against} | ${ratio.toFixed(2)} | ${verdict} |`;
}
