import { extensionOf } from "../../common/paths.js";
import { reportError, toError } from "../../common/report.js";
import { assetPath, assetExists, onAssetsChanged, readBytes } from "../../godot/assets/index.js";
import { onFree } from "../../godot/internal.js";
import type { Node } from "../../godot/index.js";
import { Asset } from "./asset.js";
import { readAseprite } from "./format/read-aseprite.js";

const EXTENSIONS = ["aseprite", "ase", "json"];

interface Follower {
  readonly path: string;
  readonly show: (asset: Asset) => void;
  asset: Asset;
}

/** By the path as it was written, so that a sprite of a loaded file costs no look at the disk. */
const assets = /* @__PURE__ */ new Map<string, Asset>();
const followers = /* @__PURE__ */ new Set<Follower>();
let isListening = false;

function locate(path: string): string {
  const full = assetPath(path);
  if (EXTENSIONS.includes(extensionOf(full))) return full;
  const candidates = EXTENSIONS.map((extension) => `${full}.${extension}`);
  return candidates.find(assetExists) ?? (extensionOf(full) === "" ? candidates[0] : full);
}

function refresh(changed: readonly string[]): void {
  const isOutdated = (asset: Asset): boolean => asset.paths.some((path) => changed.includes(path));
  for (const [path, asset] of assets) if (isOutdated(asset)) assets.delete(path);
  const failures = new Map<string, Error>();
  for (const follower of [...followers]) {
    const { path, asset, show } = follower;
    // A node keeps its frames while the file is gone or damaged, as it is in the middle of a save.
    if (!followers.has(follower) || !isOutdated(asset) || !assetExists(asset.sprite.source)) continue;
    try {
      show((follower.asset = loadAsset(path)));
    } catch (error) {
      failures.set(toError(error).message, toError(error));
    }
  }
  for (const error of failures.values()) reportError(error);
}

/** Reads a file, or gives its earlier reading if it has not changed. The path may lack `res://` and its extension. */
export function loadAsset(path: string): Asset {
  let asset = assets.get(path);
  if (asset) return asset;
  if (!isListening) onAssetsChanged(refresh);
  isListening = true;
  const source = locate(path);
  asset = assets.get(source) ?? new Asset(readAseprite(readBytes(source), source));
  assets.set(source, asset).set(path, asset);
  return asset;
}

/** Calls `show` with each new reading of the file, until the node is freed. */
export function followAsset(node: Node, path: string, show: (asset: Asset) => void): void {
  const follower = { path, show, asset: loadAsset(path) };
  followers.add(follower);
  onFree(node, () => followers.delete(follower));
}
