import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { engineCallCount } from "../godot/internal.js";

const COLLECTIONS = 3;

/** How many engine calls a function makes. */
export function engineCalls(work: () => unknown): number {
  const before = engineCallCount();
  const result = work();
  if (result instanceof Promise) throw new TypeError("engineCalls() counts a function that is not asynchronous.");
  return engineCallCount() - before;
}

function collector(): () => void {
  if (globalThis.gc) return globalThis.gc;
  // The flag takes effect in contexts that are made after it is set.
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc");
}

/** Collects JavaScript's garbage, which releases the resources that only it held. It needs no `--expose-gc`. */
export async function collectGarbage(): Promise<void> {
  const collect = collector();
  for (let round = 0; round < COLLECTIONS; round++) {
    await setImmediate();
    collect();
  }
  await setImmediate();
}
