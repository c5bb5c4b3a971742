// Stands in for `src/testing/measure.ts`.
import { engineCallCount } from "../../../../src/godot/host.js";

export function engineCalls(work) {
  const before = engineCallCount();
  work();
  return engineCallCount() - before;
}

const SWEEPS = 4;

/** No script can ask GodotJS to collect. With QuickJS this waits for the host's sweeps. With V8 it makes garbage. */
export async function collectGarbage() {
  for (let round = 0; round < SWEEPS; round++) {
    Array.from({ length: 32 }, () => new ArrayBuffer(4 << 20));
    await new Promise((resolve) => setTimeout(resolve, 110));
  }
}
