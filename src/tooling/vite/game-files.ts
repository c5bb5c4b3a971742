import { existsSync } from "node:fs";
import { zipSync } from "fflate";
import { ProjectFiles, packProject, readAssets, type FoundEngine, sha256 } from "../../engine-files/index.js";
import type { Project } from "../project.js";

/** A fixed date, so that the same assets always give the same bytes. */
const ZIP_DATE = new Date(2000, 0, 1);

const engineFolders = new WeakMap<FoundEngine, string>();

export const shortHash = (bytes: Uint8Array): string => sha256(bytes).slice(0, 8);

/** The folder that the engine is served from. Its name changes with the engine, so browsers may cache it for good. */
export function engineFolder(engine: FoundEngine): string {
  const folder = engineFolders.get(engine) ?? `godot-${shortHash(engine.files["index.wasm"])}/`;
  engineFolders.set(engine, folder);
  return folder;
}

/** A game's assets as one zip, since hosts limit the number of files and each request costs time. */
export function packAssets(project: Project, { compress }: { compress: boolean }): Uint8Array {
  const files = project.isGodotProject
    ? packProject(new ProjectFiles(project.folder))
    : existsSync(project.assets)
      ? readAssets(project.assets)
      : [];
  return zipSync(Object.fromEntries(files), { level: compress ? 6 : 0, mtime: ZIP_DATE });
}
