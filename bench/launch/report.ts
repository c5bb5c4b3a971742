import type { Result } from "../harness.js";

/** One row of a Markdown table. */
export function formatResult({ name, ours, theirs, against, target }: Result): string {
  const ratio = ours / theirs;
  const verdict = target === undefined ? "" : `≤ ${target}${ratio <= target ? "" : " **missed**"}`;
  return `| ${name} | ${ours.toPrecision(3)} | ${theirs.toPrecision(3)} | ${against} | ${ratio.toFixed(2)} | ${verdict} |`;
}
