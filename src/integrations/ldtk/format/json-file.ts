import { decodeJson } from "../../../common/text.js";
import { MOST_FILE_BYTES } from "./limits.js";

/** The top-level keys of a project or level file. JSON that is no object has none. */
export function readJsonFile(bytes: Uint8Array, path: string): Record<string, unknown> {
  if (bytes.length > MOST_FILE_BYTES) {
    throw new Error(`${path}: the file is over the limit of ${MOST_FILE_BYTES / 2 ** 20} MiB. Save levels separately.`);
  }
  return Object(decodeJson(bytes, path)) as Record<string, unknown>;
}
