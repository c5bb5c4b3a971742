import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext, runInThisContext } from "node:vm";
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

/** While V8 optimises a function on another thread, it holds all that the function captured. */
function awaitOptimiser(): void {
  setFlagsFromString("--allow-natives-syntax");
  try {
    runInThisContext("%FinalizeOptimization()");
  } catch {
    // The function is V8's own, so a later version may lack it.
  } finally {
    if (!process.execArgv.includes("--allow-natives-syntax")) setFlagsFromString("--no-allow-natives-syntax");
  }
}

/** Collects JavaScript's garbage, which releases the resources that only it held. It needs no `--expose-gc`. */
export async function collectGarbage(): Promise<void> {
  const collect = collector();
  for (let round = 0; round < COLLECTIONS; round++) {
    await setImmediate();
    awaitOptimiser();
    collect();
  }
  await setImmediate();
}
