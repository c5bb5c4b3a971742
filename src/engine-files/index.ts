import path from "node:path";
import { warn } from "../common/report.js";
import { cacheEntry, fillCache, readCache } from "./cache.js";
import { cacheFolder, installedTemplates, thisMachine, type Machine } from "./locations.js";
import type { ProgressStream } from "./progress.js";
import { PINNED_RELEASE, type EngineFiles, type EngineRelease } from "./release.js";
import { readTemplate } from "./template.js";
import { verifyVersion } from "./verify.js";

export interface FoundEngine {
  source: "path" | "template" | "cache" | "download";
  /** The folder or zip that the files were read from. */
  location: string;
  version: string;
  files: EngineFiles;
}

export interface EngineSearch {
  /** A web template's zip or folder. The default is `GDVIEW_ENGINE`. */
  path?: string;
  machine?: Machine;
  release?: EngineRelease;
  progress?: ProgressStream;
}

async function fromTemplate(source: "path" | "template", location: string): Promise<FoundEngine> {
  const files = await readTemplate(location);
  return { source, location, version: verifyVersion(files, location), files };
}

/** Looks at the user's path, then Godot's installed templates, then the cache. It never uses the network. */
export async function findLocalEngine(search: EngineSearch = {}): Promise<FoundEngine | undefined> {
  const { machine = thisMachine(), release = PINNED_RELEASE } = search;
  const ownPath = search.path || machine.env.GDVIEW_ENGINE;
  if (ownPath) return fromTemplate("path", path.resolve(ownPath));

  for (const template of installedTemplates(machine)) {
    try {
      return await fromTemplate("template", template);
    } catch (error) {
      warn(`An installed export template was skipped. ${(error as Error).message}`);
    }
  }

  const location = cacheEntry(cacheFolder(machine), release);
  const files = await readCache(location, release);
  return files && { source: "cache", location, version: release.version, files };
}

/** The engine's files, downloaded first if this machine has none. */
export async function findEngine(search: EngineSearch = {}): Promise<FoundEngine> {
  const local = await findLocalEngine(search);
  if (local) return local;

  const { machine = thisMachine(), release = PINNED_RELEASE, progress = process.stderr } = search;
  const location = cacheEntry(cacheFolder(machine), release);
  const { downloadEngine } = await import("./download.js");
  await fillCache(location, () => downloadEngine(release, machine.env, progress));
  const files = await readCache(location, release);
  if (!files) throw new Error(`The engine cache ${location} was removed while it was being written. Try again.`);
  return { source: "download", location, version: release.version, files };
}
export { isInside, listAssets, readAsset, readAssets } from "./asset-folder.js";
export { cacheFolder, thisMachine } from "./locations.js";
export { ENGINE_FILE_NAMES, PINNED_RELEASE } from "./release.js";
export { sha256 } from "./verify.js";
export { readSections, unquote, type Section } from "./project/godot-text.js";
export { ProjectFiles, isGodotProject, listProjectFiles } from "./project/files.js";
export {
  outlineScript,
  type ScriptMember,
  type ScriptOutline,
  type ScriptParameter,
} from "./project/gdscript-outline.js";
export { packProject, packedBytes, planProject } from "./project/prepare.js";
export { MAIN_FILES, findMainFile, findScripts } from "./project/scripts.js";
