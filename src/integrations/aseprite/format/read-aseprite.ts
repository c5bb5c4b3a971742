import { extensionOf } from "../../../common/paths.js";
import type { AsepriteFile } from "./binary/model.js";
import { isAsepriteFile, readAsepriteFile } from "./binary/read-file.js";
import type { AsepriteSheet } from "./sheet/model.js";
import { readAsepriteSheet } from "./sheet/read-sheet.js";

export type Aseprite = AsepriteFile | AsepriteSheet;

/** Reads a binary file or a JSON export. `source` is its path. */
export function readAseprite(bytes: Uint8Array, source: string): Aseprite {
  const extension = extensionOf(source);
  if (isAsepriteFile(bytes) || extension === "aseprite" || extension === "ase") return readAsepriteFile(bytes, source);
  if (extension === "json") return readAsepriteSheet(bytes, source);
  throw new Error(`${source}: not an Aseprite file. Give an .aseprite or .ase file, or the .json of an export.`);
}
