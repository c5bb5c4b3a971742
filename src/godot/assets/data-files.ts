import { describe } from "../../common/describe.js";
import { resolvePath } from "../../common/paths.js";
import { decodeJson, decodeText, encodeText } from "../../common/text.js";
import { assetPath, readBytes } from "./files.js";
import type { Checked, FilePath } from "./paths.js";
import { noteAssetUse } from "./uses.js";
import { DirAccess, FileAccess } from "../generated/classes.js";

const OK = 0;

export const LARGEST_FILE = 64 * 2 ** 20;

export const draftOf = (path: string): string => `${path}.tmp`;

/** A text file under `res://` or `user://`, in UTF-8 or UTF-16. Line ends become `\n`. */
export function readText<Path extends string>(path: Checked<Path, FilePath>): string {
  noteAssetUse([assetPath(path)]);
  return decodeText(readBytes(path), assetPath(path));
}

/** Reads and parses a JSON file. It throws, naming the file, if that is missing or is not JSON. */
export function readJson<Path extends string>(path: Checked<Path, FilePath>): unknown {
  noteAssetUse([assetPath(path)]);
  return decodeJson(readBytes(path), assetPath(path));
}

function writablePath(path: string): string {
  const full = typeof path === "string" ? resolvePath(path) : "";
  if (/^user:\/\/(?!\.\.(\/|$))./.test(full)) return full;
  throw new TypeError(`A game can write only under user://, as in "user://notes.txt", not to ${describe(path)}.`);
}

/**
 * Writes a file under `user://`, and makes its folders. A draft is renamed, so the file is always the old one or the
 * new one. In a browser, closing the draft makes the engine copy `user://` to IndexedDB at the start of the next frame.
 */
export function writeBytes(file: string, bytes: Uint8Array): void {
  const path = writablePath(file);
  if (!(bytes instanceof Uint8Array))
    throw new TypeError(`${path} was not written: ${describe(bytes)} is no Uint8Array.`);
  if (bytes.length > LARGEST_FILE) throw new RangeError(`${path} was not written: it would be larger than 64 MB.`);
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  if (!DirAccess.dirExistsAbsolute(folder)) DirAccess.makeDirRecursiveAbsolute(folder);
  const draft = draftOf(path);
  const access = FileAccess.open(draft, "write");
  if (!access)
    throw new Error(`${path} was not written: ${draft} cannot be opened (error ${FileAccess.getOpenError()}).`);
  const isStored = bytes.length === 0 || access.storeBuffer(bytes);
  access.close();
  // A full disk may show only when the buffer is flushed, which reports nothing.
  if (!isStored || FileAccess.getSize(draft) !== bytes.length) {
    DirAccess.removeAbsolute(draft);
    throw new Error(`${path} was not written: the disk may be full.`);
  }
  const error = DirAccess.renameAbsolute(draft, path);
  if (error !== OK) throw new Error(`${path} was not replaced (error ${error}). The new data is in ${draft}.`);
}

/** Writes a text to a `user://` file as UTF-8, replacing what was there. */
export function writeText(path: string, text: string): void {
  if (typeof text !== "string") throw new TypeError(`${path} was not written: ${describe(text)} is no string.`);
  writeBytes(path, encodeText(text));
}

/** Writes data to a `user://` file as JSON. For a player's progress, prefer `saveSlots`. */
export function writeJson(path: string, data: unknown): void {
  const text: string | undefined = JSON.stringify(data);
  if (text === undefined) throw new TypeError(`${path} was not written: JSON cannot hold ${describe(data)}.`);
  writeText(path, text);
}
