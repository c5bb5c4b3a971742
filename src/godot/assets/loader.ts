import { application } from "../../common/application.js";
import { reportError } from "../../common/report.js";
import { compileScript } from "../gdscript.js";
import { FileAccess, type Resource, ResourceFormatLoader, ResourceLoader } from "../generated/classes.js";
import { catchEngineErrors } from "./engine-errors.js";
import { assetPath, listFiles, notFound } from "./files.js";
import { noteScriptFiles } from "./gdscript-members.js";
import { LOADER_SCRIPT } from "./loader-script.js";
import type { Checked, ResourceAt, ResourcePath } from "./paths.js";
import { addProjectActions } from "./project-actions.js";
import { embeddedPaths, registerUids } from "./text-resources.js";

export type ResourceClass<R extends Resource> = { prototype: R; name: string };
export type AssetsListener = (paths: string[]) => void;

const listeners = /* @__PURE__ */ new Set<AssetsListener>();
const loading = (): { hasLoader: boolean } => ({ hasLoader: false });

/** Lets the engine load images, sounds and fonts that no editor has imported. Further calls do nothing. */
export function installAssetLoader(): void {
  if (application.part(loading).hasLoader) return;
  const loader = new ResourceFormatLoader();
  loader.setScript(compileScript(LOADER_SCRIPT));
  ResourceLoader.addResourceFormatLoader(loader, true);
  const files = listFiles();
  noteLoader(files);
  registerUids(files);
  addProjectActions();
}

/** Tells that the engine can load these files. A project brings its own loader. */
export function noteLoader(files: readonly string[]): void {
  noteScriptFiles(files);
  application.part(loading).hasLoader = true;
}

function whyNotLoaded(path: string, errors: Error[]): Error {
  if (!ResourceLoader.exists(path)) {
    if (!FileAccess.fileExists(path)) return notFound(path);
    return new Error(`"${path}" is not a kind of file that Godot loads as a resource. Read it with readBytes().`);
  }
  const details = errors.map((error) => `\n${error.message}`).join("");
  return new Error(`"${path}" could not be loaded: it is damaged, or a file that it needs is missing.${details}`);
}

/**
 * Loads a resource, or gives the one already loaded from that path.
 * @example const texture = loadResource("res://player.png", Texture2D);
 */
export function loadResource<Path extends string>(path: Checked<Path, ResourcePath<Resource>>): ResourceAt<Path>;
export function loadResource<R extends Resource, Path extends string>(
  path: Checked<Path, ResourcePath<R>>,
  expected: ResourceClass<R> | undefined,
): R;
export function loadResource(path: string, expected?: ResourceClass<Resource>): Resource {
  const full = assetPath(path);
  installAssetLoader();
  const { result, errors } = catchEngineErrors(() => (ResourceLoader.exists(full) ? ResourceLoader.load(full) : null));
  if (!result || errors.length > 0) {
    // The engine keeps what it loaded in part, and would hand that out next time with no complaint.
    if (result) forgetResources([full]);
    throw whyNotLoaded(full, errors);
  }
  if (expected && !Object.prototype.isPrototypeOf.call(expected.prototype, result)) {
    throw new TypeError(`"${full}" is of the class ${result.getClass()}, but ${expected.name} is needed here.`);
  }
  return result;
}

/** The short name of `loadResource`. Once `gdview types` has run, `load("res://hero.png")` is a `Texture2D`. */
export const load = loadResource;

/** Makes the next load of each path read its file again. Resources that are in use stay as they are. */
export function forgetResources(paths: string[]): void {
  for (const path of paths.flatMap((file) => [file, ...embeddedPaths(file)])) {
    const cached = ResourceLoader.getCachedRef(path);
    if (cached) cached.resourcePath = "";
  }
}

/** Listens for files under `res://` being replaced, added or removed. Returns a function that stops listening. */
export function onAssetsChanged(listener: AssetsListener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Called by the test kit and the dev server once they have changed these files. */
export function assetsChanged(paths: string[]): void {
  forgetResources(paths);
  const files = listFiles();
  noteScriptFiles(files);
  registerUids(files);
  if (paths.includes("res://project.godot")) addProjectActions();
  for (const listener of [...listeners]) {
    try {
      listener(paths);
    } catch (error) {
      reportError(error);
    }
  }
}
