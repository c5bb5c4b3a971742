import { reportError, toError } from "../../common/report.js";
import { decodeJson, encodeText } from "../../common/text.js";
import { DirAccess, FileAccess } from "../../godot/index.js";

const OK = 0;
const LARGEST_FILE = 64 * 2 ** 20;

const draftOf = (path: string): string => `${path}.tmp`;

/**
 * Writes a draft and renames it, so that the file is always the old one or the new one. In a browser, closing the
 * draft makes the engine copy `user://` to IndexedDB at the start of the next frame.
 */
export function writeJsonFile(path: string, json: unknown): void {
  const bytes = encodeText(JSON.stringify(json));
  if (bytes.length > LARGEST_FILE) throw new RangeError(`${path} was not written: it would be larger than 64 MB.`);
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  if (!DirAccess.dirExistsAbsolute(folder)) DirAccess.makeDirRecursiveAbsolute(folder);
  const draft = draftOf(path);
  const file = FileAccess.open(draft, "write");
  if (!file)
    throw new Error(`${path} was not written: ${draft} cannot be opened (error ${FileAccess.getOpenError()}).`);
  const isStored = file.storeBuffer(bytes);
  file.close();
  // A full disk may show only when the buffer is flushed, which reports nothing.
  if (!isStored || FileAccess.getSize(draft) !== bytes.length) {
    DirAccess.removeAbsolute(draft);
    throw new Error(`${path} was not written: the disk may be full.`);
  }
  const error = DirAccess.renameAbsolute(draft, path);
  if (error !== OK) throw new Error(`${path} was not replaced (error ${error}). The new data is in ${draft}.`);
}

function readJson(path: string): unknown {
  if (FileAccess.getSize(path) > LARGEST_FILE) throw new RangeError(`${path} is larger than 64 MB.`);
  return decodeJson(FileAccess.getFileAsBytes(path), path);
}

/** On Windows a rename first removes its target, so a crash can leave only the finished draft. */
export function fileExists(path: string): boolean {
  if (FileAccess.fileExists(path)) return true;
  if (!FileAccess.fileExists(draftOf(path))) return false;
  try {
    readJson(draftOf(path));
  } catch {
    return false;
  }
  return DirAccess.renameAbsolute(draftOf(path), path) === OK;
}

/** Moves a file out of the way under a name that is free, and reports why. */
export function keepAside(path: string, problem: unknown): void {
  let aside = `${path}.damaged`;
  for (let count = 2; FileAccess.fileExists(aside); count++) aside = `${path}.damaged-${count}`;
  const outcome =
    DirAccess.renameAbsolute(path, aside) === OK ? `It is kept as ${aside}` : "It could not be moved aside";
  reportError(new Error(`${toError(problem).message} ${outcome}, and the defaults are used.`, { cause: problem }));
}

/** Undefined if there is no such file. It throws if the file is no JSON. */
export function readJsonFile(path: string): unknown {
  return fileExists(path) ? readJson(path) : undefined;
}

export function removeFile(path: string): void {
  for (const file of [draftOf(path), path]) {
    const error = FileAccess.fileExists(file) ? DirAccess.removeAbsolute(file) : OK;
    if (error !== OK) throw new Error(`${file} could not be removed (error ${error}).`);
  }
}
