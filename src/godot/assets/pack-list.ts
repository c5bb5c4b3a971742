import { PACK_LIST, type PackList } from "../../common/pack-list.js";
import { FileAccess } from "../generated/classes.js";

/** The packs that are downloaded on demand. Where all files are at hand, as in tests and native games, there are none. */
export function readPackList(): PackList {
  const path = `res://${PACK_LIST}`;
  return FileAccess.fileExists(path) ? JSON.parse(FileAccess.getFileAsString(path)) : {};
}

/** The folder of the pack that a full path lies in. */
export function packAround(path: string): string | undefined {
  return Object.keys(readPackList()).find((folder) => path.startsWith(`res://${folder}/`));
}
