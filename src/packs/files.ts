// Puts a pack's files into `res://`, which on the web is a folder in memory, and takes them out again.
import { assetsChanged, forgetResources } from "../godot/assets/index.js";
import { DirAccess, FileAccess } from "../godot/index.js";
import type { PackFiles } from "./download.js";

/** All bytes pass through the engine's memory, which never shrinks once it has grown. */
const SLICE_BYTES = 2 ** 20;

const ROOT = "res://";
const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));

function write(path: string, bytes: Uint8Array): void {
  DirAccess.makeDirRecursiveAbsolute(parentOf(path));
  const file = FileAccess.open(path, "write");
  if (!file) throw new Error(`${path} cannot be written (error ${FileAccess.getOpenError()}).`);
  try {
    // A file that grows bit by bit is copied each time.
    if (bytes.length > SLICE_BYTES) file.resize(bytes.length);
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      if (!file.storeBuffer(bytes.subarray(at, at + SLICE_BYTES))) throw new Error(`there is no room for ${path}.`);
    }
  } finally {
    file.close();
  }
}

function remove(paths: readonly string[]): void {
  for (const path of paths) if (FileAccess.fileExists(path)) DirAccess.removeAbsolute(path);
  for (let folder of new Set(paths.map(parentOf))) {
    // Only an empty folder can be removed.
    while (folder.length > ROOT.length && DirAccess.dirExistsAbsolute(folder) && DirAccess.removeAbsolute(folder) === 0)
      folder = parentOf(folder);
  }
}

/** Adds all of the files or none, and gives their paths. */
export function addFiles(parts: readonly PackFiles[]): string[] {
  const paths: string[] = [];
  try {
    for (const [name, bytes] of parts.flatMap((files) => Object.entries(files))) {
      paths.push(ROOT + name);
      write(ROOT + name, bytes);
    }
  } catch (error) {
    remove(paths);
    throw error;
  }
  assetsChanged(paths);
  return paths;
}

export function removeFiles(paths: string[]): void {
  // What a scene embeds can be told only while its file is there.
  forgetResources(paths);
  remove(paths);
  assetsChanged(paths);
}
