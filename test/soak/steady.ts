// `npm test` runs a short form of the soak tests, and `npm run soak` the full one.
import { Control, Engine, PhysicsServer2D } from "gdview/godot";
import { collectGarbage } from "gdview/testing";
import { expect } from "vitest";
import { usage } from "./memory.js";

const isFull = import.meta.env.MODE === "soak";
export const [MOUNTS, LEVEL_CHANGES, FRAMES] = isFull ? [1000, 200, 100_000] : [20, 12, 1500];
export const timeout = isFull ? 3_600_000 : 240_000;

/** Allocators round sizes up by where a block lands, and V8 fills its caches. A leak grows with the count; these do not. */
const SLACK = { small: 16 << 10, large: 128 << 10, heap: 1536 << 10 };

/** The bytes that the engine itself loses (see docs/performance.md), in a 2D physics step and for a freed control, rounded up. */
const LEAK = { smallEachStep: 17, largeEachStep: 115, tablesEachStep: 22, tablesEachControl: 27 };

/** Warms up, then runs `round` so many times, and expects no more of anything than before. `rest` ends in one fixed state. */
export async function expectSteady(name, count, { round, rest = () => {}, warmUp = Math.max(8, count / 5) }) {
  async function usageAfter(rounds) {
    for (let at = 0; at < rounds; at++) {
      // The engine's table of objects never shrinks, so no more of them may wait for the collector than in the warm-up.
      if (at % Math.ceil(warmUp / 2) === 0 && rounds > warmUp) await collectGarbage();
      await round(at);
    }
    await rest();
    return usage();
  }
  const before = await usageAfter(warmUp);
  const { nodeAdded, physicsFrame, root } = Engine.getSceneTree();
  let [steps, controls] = [0, 0];
  const counters = [
    nodeAdded.connect((node) => void (node instanceof Control && controls++)),
    physicsFrame.connect(() => {
      if (!root.getTree().paused && PhysicsServer2D.spaceIsActive(root.findWorld2d().space)) steps++;
    }),
  ];
  const after = await usageAfter(count);
  for (const counter of counters) counter.disconnect();
  const growth = Object.fromEntries(Object.keys(before).map((key) => [key, after[key] - before[key]]));
  if (isFull) console.log(name, JSON.stringify(growth));
  expect([growth.nodes, growth.objects]).toEqual([0, 0]);
  expect(growth.small).toBeLessThan(SLACK.small + LEAK.smallEachStep * steps);
  expect(growth.large).toBeLessThan(SLACK.large + LEAK.largeEachStep * steps);
  // Each leak fills a table, which doubles: by no more than it held before, and twice what these rounds have added.
  const added = LEAK.tablesEachStep * steps + LEAK.tablesEachControl * controls;
  expect(growth.tables).toBeLessThanOrEqual(added > 0 ? before.tables + 2 * added : 0);
  expect(growth.heap).toBeLessThan(SLACK.heap);
}
