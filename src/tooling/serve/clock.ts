import { setTimeout } from "node:timers/promises";

const STEP_MILLISECONDS = 1000 / 60;
/** A server that is further behind gives that time up, or it would race to catch up. */
const MOST_BEHIND = 250;

/** Runs `step` 60 times a second, for as long as `goesOn` says so. */
export async function keepTime(step: () => Promise<void>, goesOn: () => boolean): Promise<void> {
  for (let due = performance.now(); goesOn();) {
    await step();
    const now = performance.now();
    due = Math.max(due + STEP_MILLISECONDS, now - MOST_BEHIND);
    if (due > now) await setTimeout(due - now);
  }
}
