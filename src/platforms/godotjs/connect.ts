import { installAssetLoader } from "../../godot/assets/index.js";
import { runCallback, isEngineRunning } from "../../godot/internal.js";
import { isGodotJs, createGodotJsHost } from "../../godot/hosts/godotjs/index.js";
import { connectEngine } from "../../startup/index.js";

/**
 * Connects `gdview/godot` to the engine that runs this script. `mount` and `fromNative` do so themselves, and further
 * calls do nothing. It waits to be called since the editor loads scripts too.
 */
export function connectToEngine(): void {
  if (!isGodotJs())
    throw new Error('"gdview/godotjs" works only in Godot with GodotJS. See gdview build --target godotjs.');
  if (isEngineRunning()) return;
  connectEngine(createGodotJsHost());
  installAssetLoader();
}

/** A script runs while the engine is busy, say readying the tree. So changes that it may refuse wait, as in a handler. */
export function insideNativeCallback<T>(work: () => T): T {
  let outcome = { value: undefined as T } as { value: T } | { error: unknown };
  runCallback(() => {
    try {
      outcome = { value: work() };
    } catch (error) {
      outcome = { error };
    }
  }, []);
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}
