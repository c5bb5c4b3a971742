// `npm test` runs a short form of the soak tests, and `npm run soak` the full one.
import { expect } from "vitest";
import { usage } from "./memory.js";

const isFull = import.meta.env.MODE === "full";
export const [MOUNTS, LEVEL_CHANGES, FRAMES] = isFull ? [1000, 200, 100_000] : [40, 12, 2000];
export const timeout = isFull ? 3_600_000 : 240_000;

/** Allocators round sizes up by where a block lands, and V8 goes on compiling. A leak grows with the count; these do not. */
const SLACK = { small: 16 << 10, large: 256 << 10, heap: 1536 << 10 };

/** The bytes that the engine loses in a 2D physics step with no script at all. */
const ENGINE_LEAK = { small: 16, large: 260 };

/** Warms up, then runs `round` so many times, and expects no more of anything than before. `rest` ends in one fixed state. */
export async function expectSteady(name, count, { round, rest = () => {}, warmUp = Math.max(12, count / 5) }) {
  async function usageAfter(rounds) {
    for (let at = 0; at < rounds; at++) await round(at);
    await rest();
    return usage();
  }
  const before = await usageAfter(warmUp);
  const after = await usageAfter(count);
  const growth = Object.fromEntries(Object.keys(before).map((key) => [key, after[key] - before[key]]));
  if (isFull) console.log(name, JSON.stringify(growth));
  expect([growth.nodes, growth.objects]).toEqual([0, 0]);
  expect(growth.small).toBeLessThan(SLACK.small + ENGINE_LEAK.small * growth.steps);
  // Its table doubles, so all steps so far count.
  expect(growth.large).toBeLessThan(SLACK.large + ENGINE_LEAK.large * after.steps);
  expect(growth.heap).toBeLessThan(SLACK.heap);
}
