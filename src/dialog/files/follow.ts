import { assetExists, onAssetsChanged } from "../../godot/assets/index.js";
import { isEngineRunning } from "../../godot/internal.js";
import { currentOwner } from "../../reactive/index.js";
import type { LiveScript } from "./live-script.js";

/**
 * Reads a script now if its files are there, and again whenever one that it `uses` changes. Under the test kit, files
 * arrive with each render, so a missing one is an error only when the script is needed.
 */
export function followFiles(
  live: LiveScript<unknown>,
  paths: readonly string[],
  uses: (path: string) => boolean,
): void {
  if (isEngineRunning() && paths.every(assetExists)) void live.current;
  const stop = onAssetsChanged((changed) => {
    // Some editors remove a file before they write it.
    if (changed.some(uses) && paths.every(assetExists)) live.reload();
  });
  currentOwner()?.onEnd(stop);
}
