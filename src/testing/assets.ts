import { fileURLToPath } from "node:url";
import { readAssets } from "../engine-files/index.js";
import { listFiles, assetsChanged, forgetResources, installAssetLoader } from "../godot/assets/index.js";
import type { ResourceFolder } from "../godot/hosts/wasm/index.js";

export type Assets = Map<string, Uint8Array>;

let shown: Assets = new Map();

export function readFolder(folder: string | URL | undefined): Assets {
  if (folder === undefined) return new Map();
  return readAssets(folder instanceof URL ? fileURLToPath(folder) : folder);
}

function areEqual(a: Assets, b: Assets): boolean {
  return a.size === b.size && [...a].every(([name, bytes]) => b.has(name) && Buffer.compare(bytes, b.get(name)!) === 0);
}

/** Makes `res://` hold exactly these files, with nothing cached from before. */
export function showAssets(resources: ResourceFolder, assets: Assets): void {
  // Compiling the loader is a twentieth of a boot, which tests without assets are spared.
  if (assets.size > 0) installAssetLoader();
  // The listing includes whatever a test has written there.
  const before = listFiles();
  const isUnchanged = before.length === shown.size && areEqual(shown, assets);
  for (const path of before) resources.remove(path.slice("res://".length));
  for (const [name, bytes] of assets) resources.write(name, bytes);
  shown = assets;
  // An unchanged scene may hold a changed texture, so every path counts as changed.
  const paths = [...new Set([...before, ...[...assets.keys()].map((name) => `res://${name}`)])];
  if (isUnchanged) forgetResources(paths);
  else assetsChanged(paths);
}
