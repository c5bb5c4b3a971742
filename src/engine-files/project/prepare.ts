import { PLAN_FILE, type ProjectPlan } from "../../common/project-plan.js";
import { findUids } from "../../common/resource-ids.js";
import { encodeText } from "../../common/text.js";
import type { ProjectFiles } from "./files.js";
import { findGlobalClasses } from "./global-classes.js";
import { BINARY_RESOURCE, findNotices } from "./notices.js";
import { readSettings } from "./settings.js";

/** Source that the engine never reads. Only its name is kept, so that a scene which refers to it still loads. */
const NAME_ONLY = /\.([cm]?ts|cs|blend\d?|fbx|psd|kra|xcf)$/i;

/** A texture that was made unique in a scene names the imported file, and not the image. */
function earlyImports(files: ProjectFiles): string[] {
  const IMPORTED = /res:\/\/\.godot\/imported\/[^"]+/g;
  const named = new Set(files.matching(/\.(tscn|tres)$/).flatMap((path) => files.text(path).match(IMPORTED) ?? []));
  return files.paths.filter((path) =>
    files
      .text(`${path}.import`)
      .match(IMPORTED)
      ?.some((each) => named.has(each)),
  );
}

export function planProject(files: ProjectFiles): ProjectPlan {
  const settings = readSettings(files);
  const ids = findUids(files.paths, (path) => files.text(path));
  return {
    settings,
    globalClasses: findGlobalClasses(files, ids),
    ids: [...ids],
    binaries: files.matching(BINARY_RESOURCE),
    earlyImports: earlyImports(files),
    notices: findNotices(files, settings),
  };
}

/** One file as a running project has it. */
export function packedBytes(files: ProjectFiles, path: string): Uint8Array {
  const isKept = !NAME_ONLY.test(path) || /^importer="keep"/m.test(files.text(`${path}.import`));
  return isKept ? files.bytes(path) : new Uint8Array();
}

/** All that `res://` holds when a project runs, by name. The folder on disk is only read. */
export function packProject(files: ProjectFiles): Map<string, Uint8Array> {
  const packed = new Map<string, Uint8Array>();
  for (const path of files.paths) packed.set(path.slice("res://".length), packedBytes(files, path));
  return packed.set(PLAN_FILE, encodeText(JSON.stringify(planProject(files))));
}
