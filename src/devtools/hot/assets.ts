// Shows changed files in what is already on screen. The integrations see to their own formats.
import { reportError } from "../../common/report.js";
import { listFiles, assetExists, loadResource, forgetResources, observeAssetUse } from "../../godot/assets/index.js";
import { Engine, PackedScene, ResourceLoader, type Node, type Resource } from "../../godot/index.js";
import { currentOwner, type Scope } from "../../reactive/index.js";
import { nearestScope } from "../../dsl/internal.js";
import { Instance, stale, swapStale } from "./instance.js";

/** The files that each scope has taken something from. */
const readers = new Map<Scope, Set<string>>();

function markReaders(changed: readonly string[]): void {
  for (const [scope, paths] of readers) {
    const reader = changed.some((path) => paths.has(path) && assetExists(path)) && Instance.around(scope);
    if (reader) stale.add(reader);
  }
}

/** A bitmap font has copies of its pictures, which lie in its folder or below. */
function fontsBeside(changed: readonly string[]): string[] {
  const pictures = changed.filter((path) => /\.(png|jpe?g|webp|tga)$/i.test(path) && assetExists(path));
  const fonts = pictures.length > 0 ? listFiles().filter((path) => /\.fnt$/i.test(path)) : [];
  return fonts.filter((font) => pictures.some((picture) => picture.startsWith(font.replace(/[^/]*$/, ""))));
}

/** Fills a resource that is in use from its file. A damaged file leaves it as it was. */
function refill(path: string, held: Resource): boolean {
  try {
    if (!assetExists(path)) return false;
    loadResource(path);
  } catch (error) {
    reportError(error);
    return false;
  } finally {
    // Some editors remove a file before they write it, so the path stays with the resource in any case.
    held.takeOverPath(path);
  }
  ResourceLoader.load(path, "", "replace");
  return true;
}

/** Whether a scene is one of `changed`, or inherits from one or holds an instance of one. */
function sceneTest(changed: readonly string[]): (path: string) => boolean {
  const answers = new Map(changed.map((path) => [path, true]));
  return function isAffected(path): boolean {
    if (!answers.has(path)) {
      answers.set(path, false);
      const needed = /\.t?scn$/.test(path) && assetExists(path) ? ResourceLoader.getDependencies(path) : [];
      // Each is a path, or "uid::type::path".
      answers.set(
        path,
        needed.some((entry) => isAffected(entry.split("::").at(-1) ?? "")),
      );
    }
    return answers.get(path) === true;
  };
}

function markSceneUsers(node: Node, isAffected: (path: string) => boolean): void {
  const user = isAffected(node.sceneFilePath) ? Instance.around(nearestScope(node)) : undefined;
  if (user) stale.add(user);
  for (const child of node.getChildren()) markSceneUsers(child, isAffected);
}

function isSoundScene(path: string): boolean {
  try {
    return assetExists(path) && loadResource(path) instanceof PackedScene;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** Runs `write`, which changes these files under `res://` and tells the library so, and then updates the game. */
export function swapAssets(changed: readonly string[], write: () => void): void {
  const paths = [...new Set(changed.map((path) => path.replace(/\.import$/, "")))];
  const held = new Map(paths.map((path) => [path, ResourceLoader.getCachedRef(path)]));
  write();
  const scenes = paths.filter((path) => {
    const resource = held.get(path);
    const isScene = /\.t?scn$/.test(path);
    return resource ? refill(path, resource) && isScene : isScene && isSoundScene(path);
  });
  for (const font of fontsBeside(paths)) {
    const resource = ResourceLoader.getCachedRef(font);
    if (!resource || paths.includes(font)) continue;
    forgetResources([font]);
    refill(font, resource);
  }
  markReaders(paths);
  if (scenes.length > 0) markSceneUsers(Engine.getSceneTree().root, sceneTest(scenes));
  swapStale();
}

/** From now on, notes which scope reads which file. */
export function followAssetUse(): void {
  observeAssetUse((paths) => {
    const owner = currentOwner();
    if (!owner || owner.ended) return;
    if (!readers.has(owner)) owner.onEnd(() => readers.delete(owner));
    readers.set(owner, new Set([...(readers.get(owner) ?? []), ...paths]));
  });
}
