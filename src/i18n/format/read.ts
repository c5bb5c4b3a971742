import { extensionOf } from "../../common/paths.js";
import type { TranslationFile } from "./catalog.js";
import { readCsv } from "./read-csv.js";
import { readPo } from "./read-po.js";

export const isTranslationFile = (path: string): boolean => /^(po|csv|tsv|txt)$/.test(extensionOf(path));

/** Reads a `.po` file or a spreadsheet, by the extension of its path. */
export function readTranslations(bytes: Uint8Array, path: string): TranslationFile {
  return (extensionOf(path) === "po" ? readPo : readCsv)(bytes, path);
}
