import { describe } from "../../common/describe.js";
import { decodeText } from "../../common/text.js";
import type { DialogTranslations } from "./strings.js";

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

/** Gathers the translations of one file. */
export class Collector {
  private readonly tables = new Map<string, Map<string, string>>();

  addLocale(locale: string): Map<string, string> {
    const table = this.tables.get(locale) ?? new Map<string, string>();
    this.tables.set(locale, table);
    return table;
  }

  add(locale: string, id: string, text: string, where: string): void {
    if (text.trim() === "") return;
    const table = this.addLocale(locale);
    if ((table.get(id) ?? text) !== text) {
      throw new Error(`${where}: "${id}" already has another ${locale} translation. Remove one of the two.`);
    }
    table.set(id, text);
  }

  finish(): DialogTranslations {
    return Object.fromEntries([...this.tables].map(([locale, table]) => [locale, Object.fromEntries(table)]));
  }
}
