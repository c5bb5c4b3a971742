// `npm test` runs a short form of the soak tests, and `npm run soak` the full one.
import { Control, Engine } from "gdview/godot";
import { expect } from "vitest";
import { usage } from "./memory.js";

const isFull = import.meta.env.MODE === "soak";
export const [MOUNTS, LEVEL_CHANGES, FRAMES] = isFull ? [1000, 200, 100_000] : [20, 12, 1500];
export const timeout = isFull ? 3_600_000 : 240_000;

/** Allocators round sizes up by where a block lands, and V8 fills its caches. A leak grows with the count; these do not. */
const SLACK = { small: 16 << 10, large: 256 << 10, heap: 1536 << 10 };

/** The bytes that the engine itself loses (see docs/performance.md), in a 2D physics step and for a freed control, rounded up. */
const LEAK = { smallEachStep: 17, largeEachStep: 260, largeEachControl: 56 };

let controls = 0;
const countControl = (node) => void (node instanceof Control && controls++);

/** Warms up, then runs `round` so many times, and expects no more of anything than before. `rest` ends in one fixed state. */
export async function expectSteady(name, count, { round, rest = () => {}, warmUp = Math.max(8, count / 5) }) {
  async function usageAfter(rounds) {
    for (let at = 0; at < rounds; at++) await round(at);
    await rest();
    return usage();
  }
  Engine.getSceneTree().nodeAdded.connect(countControl);
  const before = await usageAfter(warmUp);
  const after = await usageAfter(count);
  Engine.getSceneTree().nodeAdded.disconnect(countControl);
  const growth = Object.fromEntries(Object.keys(before).map((key) => [key, after[key] - before[key]]));
  if (isFull) console.log(name, JSON.stringify(growth));
  expect([growth.nodes, growth.objects]).toEqual([0, 0]);
  expect(growth.small).toBeLessThan(SLACK.small + LEAK.smallEachStep * growth.steps);
  // Its tables double, so all steps and controls so far count.
  expect(growth.large).toBeLessThan(SLACK.large + LEAK.largeEachStep * after.steps + LEAK.largeEachControl * controls);
  expect(growth.heap).toBeLessThan(SLACK.heap);
}
