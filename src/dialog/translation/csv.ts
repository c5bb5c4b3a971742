import { escapeCell, guardCell, isLocale, readCsv, writeRows } from "../../i18n/format/index.js";
import { type Dialogs, dialogStrings, noteOn } from "./strings.js";
import {
  type DialogTranslations,
  formsOf,
  keyIn,
  messageOf,
  ownEntry,
  ownRuleOf,
  ruleOf,
  splitKey,
  toTables,
} from "./tables.js";

/** The language columns of a dialog's CSV file, and translations to fill them with. */
export interface DialogCsvOptions {
  /** The locales that get a column, beside those of `translations`. */
  readonly locales?: readonly string[];
  /** Earlier work to carry over. What the script no longer uses goes to the last rows. */
  readonly translations?: DialogTranslations;
}

interface Entry {
  readonly id: string;
  readonly context: string;
  readonly note: string;
  readonly text: string;
  readonly plural: string;
  /** Its key in the table of each column. */
  readonly keys: ReadonlyArray<string | undefined>;
}

/** The texts of some dialogs as a spreadsheet in Godot's layout: `keys`, two columns of notes, then the locales. */
export function dialogToCsv(dialogs: Dialogs, { locales = [], translations = {} }: DialogCsvOptions = {}): string {
  const columns = [...new Set([...Object.keys(translations), ...locales])];
  const wrong = columns.find((locale) => !isLocale(locale));
  if (wrong !== undefined) throw new Error(`"${wrong}" is not a locale. Use a code such as "fr" or "pt_BR".`);
  const tables = columns.map((locale) => ownEntry(translations, locale));
  const entries: Entry[] = dialogStrings(dialogs).map((string) => {
    const { id, text, plural = "" } = string;
    return { id, context: "", note: noteOn(string), text, plural, keys: tables.map((table) => keyIn(table, string)) };
  });
  const used = new Set(entries.flatMap(({ id, keys }) => [id, ...keys]));
  for (const key of new Set(Object.values(translations).flatMap(Object.keys))) {
    if (used.has(key)) continue;
    const plural = tables.map((table) => messageOf(table, key)?.plural).find(Boolean) ?? "";
    entries.push({ ...splitKey(key), note: "No longer in the script", text: "", plural, keys: tables.map(() => key) });
  }

  const extras = (["context", "plural"] as const).filter((name) => entries.some((entry) => entry[name] !== ""));
  const rowsOf = (entry: Entry): string[][] => {
    const forms = tables.map((table, at) => formsOf(table, entry.keys[at]));
    const counts = entry.plural
      ? [2, ...forms.map(({ length }, at) => Math.max(length, ruleOf(columns[at], tables[at]).forms))]
      : [1];
    return Array.from({ length: Math.max(...counts) }, (_, form) => [
      ...(form === 0
        ? [entry.id, entry.note, entry.text, ...extras.map((name) => entry[name])]
        : ["", `Plural form ${form + 1}`, entry.text && entry.plural, ...extras.map(() => "")]),
      ...forms.map((texts) => escapeCell(texts[form] ?? "")),
    ]);
  };
  const rules = tables.map((table) => ownRuleOf(table)?.text ?? "");
  const ruleRows =
    extras.includes("plural") && rules.some(Boolean)
      ? [["?pluralrule", "", "", ...extras.map(() => ""), ...rules]]
      : [];
  const header = ["keys", "_note", "_source", ...extras.map((name) => `?${name}`), ...columns];
  // Excel reads UTF-8 only behind a byte-order mark.
  return `\uFEFF${writeRows([header, ...ruleRows, ...entries.flatMap(rowsOf).map((row) => row.map(guardCell))])}`;
}

/** Reads translations from a CSV file's bytes or text, however a spreadsheet saved it. `source` names it in errors. */
export function parseDialogCsv(
  content: Uint8Array | string,
  { source = "CSV" }: { source?: string } = {},
): DialogTranslations {
  return toTables(readCsv(content, source), false);
}
