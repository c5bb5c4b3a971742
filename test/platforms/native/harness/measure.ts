// Stands in for `src/testing/measure.ts`.
import { bridge } from "../../../../src/godot/hosts/native/index.js";

export { engineCalls } from "../../godotjs/harness/measure.js";

export async function collectGarbage() {
  // What a test has only just dropped is still on its stack.
  await undefined;
  bridge().collectGarbage();
}
