// Stands in for `src/testing/measure.ts`.
import { engineCallCount } from "../../../../src/godot/host.js";
import { step } from "./engine.js";

export function engineCalls(work) {
  const before = engineCallCount();
  work();
  return engineCallCount() - before;
}

/** QuickJS cannot be asked to collect. It does when its heap has grown, and GodotJS lets go at the end of the frame. */
export async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    const ballast = [];
    while (ballast.length < 64) ballast.push({ bytes: new ArrayBuffer(4 << 20) });
    ballast.length = 0;
    await step();
  }
}
