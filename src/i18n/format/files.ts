import { describe } from "../../common/describe.js";
import { decodeText } from "../../common/text.js";

const LOCALE = /^[a-z]{2,3}([-_@][a-z0-9]{2,10})*$/i;

export const isLocale = (name: string): boolean => LOCALE.test(name);

/** The text of a file given as bytes or as a string, with `\n` for line ends. */
export function textOf(content: Uint8Array | string, source: string): string {
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    throw new TypeError(`${source}: expected the file's bytes or text, not ${describe(content)}.`);
  }
  const text =
    typeof content === "string" ? content.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n") : decodeText(content, source);
  if (text.trim() === "") throw new Error(`${source}: the file is empty.`);
  if (text.startsWith("PK\u0003\u0004")) throw new Error(`${source}: this is a workbook. Save it as CSV UTF-8.`);
  return text;
}
