// The files that `gdview types` keeps up to date.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { decodeJson, decodeText } from "../../common/text.js";
import { DECLARATION_FILE, DECLARATION_MARK } from "./declaration.js";

export const ENUMS_FILE = "LDExported.json";

export interface Output {
  readonly file: string;
  readonly text: string;
}

/** Line ends, encoding and the layout of JSON do not count, since Git and formatters change them. */
export function isCurrent({ file, text }: Output): boolean {
  try {
    const bytes = readFileSync(file);
    if (!file.endsWith(".json")) return decodeText(bytes, file) === text;
    return JSON.stringify(decodeJson(bytes, file)) === JSON.stringify(JSON.parse(text));
  } catch {
    return false;
  }
}

function isUsersOwn(file: string): boolean {
  if (path.basename(file) !== DECLARATION_FILE || !existsSync(file)) return false;
  const text = decodeText(readFileSync(file), file);
  return text.trim() !== "" && !text.includes(DECLARATION_MARK);
}

/** Writes a file unless it is current, and tells whether it did. An editor never sees it half written. */
export function update(output: Output): boolean {
  if (isCurrent(output)) return false;
  const { file, text } = output;
  if (isUsersOwn(file)) throw new Error(`${file} was not written by gdview, so it was left as it is. Rename it.`);
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  writeFileSync(draft, text);
  renameSync(draft, file);
  return true;
}
