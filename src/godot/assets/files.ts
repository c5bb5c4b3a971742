import { describe } from "../../common/describe.js";
import { extensionOf, resolvePath } from "../../common/paths.js";
import { didYouMean } from "../../common/suggest.js";
import { DirAccess, FileAccess, ResourceLoader } from "../generated/classes.js";
import { packAround } from "./pack-list.js";
import type { Checked, FilePath } from "./paths.js";

const RESOURCE_EXTENSIONS = /^(png|jpe?g|webp|svg|wav|ogg|mp3|[to]tf|woff2?|fnt|gdshader|t?res|t?scn|gd)$/;

export function assetPath(path: string): string {
  if (typeof path === "string" && path !== "") return resolvePath(path);
  throw new TypeError(`An asset path must be a string such as "res://player.png", not ${describe(path)}.`);
}

/** The full path of every file under a folder, which ends in a slash. */
export function listFiles(folder = "res://"): string[] {
  if (!DirAccess.dirExistsAbsolute(folder)) return [];
  const nested = DirAccess.getDirectoriesAt(folder).flatMap((name) => listFiles(`${folder}${name}/`));
  return [...DirAccess.getFilesAt(folder).map((name) => folder + name), ...nested];
}

export function notFound(path: string): Error {
  const scheme = path.slice(0, path.indexOf("://") + 3);
  const known = (scheme === "uid://" ? [] : listFiles(scheme)).map((file) => file.replace(/\.(import|remap)$/, ""));
  const fileName = (file: string): string => file.slice(file.lastIndexOf("/") + 1).toLowerCase();
  const elsewhere = known.find((file) => file !== path && fileName(file) === fileName(path));
  // The scheme is left out of the comparison, as it would make any two short names look alike.
  const names = known.filter((file) => file !== path).map((file) => file.slice(scheme.length));
  const similar = didYouMean(path.slice(scheme.length), names).replace('"', `"${scheme}`);
  const suggestion = elsewhere ? ` Did you mean "${elsewhere}"?` : similar;
  const exportFilter =
    scheme === "res://" && !RESOURCE_EXTENSIONS.test(extensionOf(path))
      ? ` In a game exported from the Godot editor, add it to the export filter for non-resource files.`
      : "";
  const pack = packAround(path);
  const advice = pack ? ` Its folder is a pack, which is there only once loadPack("${pack}") has loaded it.` : exportFilter;
  return new Error(`"${path}" was not found.${suggestion}${advice}`);
}

/** Whether there is a file or a resource at a path. */
export function assetExists(path: string): boolean {
  const full = assetPath(path);
  return FileAccess.fileExists(full) || ResourceLoader.exists(full);
}

/** The bytes of a file under `res://` or `user://`. A path with no scheme is under `res://`. */
export function readBytes<Path extends string>(path: Checked<Path, FilePath>): Uint8Array {
  const full = assetPath(path);
  if (!FileAccess.fileExists(full)) throw notFound(full);
  return FileAccess.getFileAsBytes(full);
}
