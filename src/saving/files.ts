import { reportError, toError } from "../common/report.js";
import { decodeJson } from "../common/text.js";
import { DirAccess, FileAccess } from "../godot/index.js";
import { LARGEST_FILE, draftOf } from "../godot/assets/index.js";

const OK = 0;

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
