import { readRows, writeRows } from "./csv-rows.js";
import { Collector, isLocale, textOf } from "./files.js";
import { type DialogTranslations, type Dialogs, dialogStrings, lookUp, noteOn } from "./strings.js";

/** What a spreadsheet would run as a formula, after any apostrophes that guard it. */
const FORMULA = /^'*[=+\-@\t]/;
const KEY_HEADER = /^(keys?|ids?)$/i;
const SPREADSHEET_ERROR = /^#(NAME\?|VALUE!|REF!|ERROR!|DIV\/0!|N\/A)$/;
const ROWS_BEFORE_HEADER = 20;

const guard = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);
const unguard = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

export interface DialogCsvOptions {
  /** The locales that get a column, beside those of `translations`. */
  readonly locales?: readonly string[];
  /** Earlier work to carry over. What the script no longer uses goes to the last rows. */
  readonly translations?: DialogTranslations;
}

/** The texts of some dialogs as a spreadsheet in Godot's layout: `keys`, two columns of notes, then the locales. */
export function dialogToCsv(dialogs: Dialogs, { locales = [], translations = {} }: DialogCsvOptions = {}): string {
  const columns = [...new Set([...Object.keys(translations), ...locales])];
  const wrong = columns.find((locale) => !isLocale(locale));
  if (wrong !== undefined) throw new Error(`"${wrong}" is not a locale. Use a code such as "fr" or "pt_BR".`);
  const notes = new Map(dialogStrings(dialogs).map((string) => [string.id, [noteOn(string), string.text]]));
  for (const id of Object.values(translations).flatMap(Object.keys)) {
    if (!notes.has(id)) notes.set(id, ["No longer in the script", ""]);
  }
  const rows = [...notes].map(([id, note]) =>
    [id, ...note, ...columns.map((locale) => lookUp(lookUp(translations, locale), id) ?? "")].map(guard),
  );
  // Excel reads UTF-8 only behind a byte-order mark.
  return `\uFEFF${writeRows([["keys", "_note", "_source", ...columns], ...rows])}`;
}

interface Header {
  readonly delimiter: string;
  readonly row: number;
  readonly names: string[];
  readonly keyColumn: number;
}

/** The row that names a key column, or else the first whose later cells are locales, under whichever delimiter. */
function findHeader(text: string): Header | undefined {
  const candidates = [",", ";", "\t", "|"].flatMap((delimiter) =>
    readRows(text, delimiter, ROWS_BEFORE_HEADER).rows.map((cells, row) => {
      const names = cells.map((cell) => cell.trim());
      return { delimiter, row, names, keyColumn: names.findIndex((name) => KEY_HEADER.test(name)) };
    }),
  );
  candidates.sort((a, b) => a.row - b.row);
  const named = candidates.find(({ names, keyColumn }) => keyColumn >= 0 && names.length > 1);
  const bare = candidates.find(({ names: [, ...names] }) => {
    const columns = names.filter((name) => name !== "" && name[0] !== "_");
    return columns.length > 0 && columns.every(isLocale);
  });
  return bare && (!named || bare.row < named.row) ? { ...bare, keyColumn: 0 } : named;
}

function localeColumns({ names, keyColumn }: Header, source: string): Array<[number, string]> {
  const columns = [...names.entries()].filter(([at, name]) => at !== keyColumn && name !== "" && name[0] !== "_");
  const wrong = columns.find(([, name]) => !isLocale(name));
  if (!wrong) return columns;
  throw new Error(
    `${source}: the column "${wrong[1]}" is not a locale. Name it with a code such as "fr" or "pt_BR", or start its ` +
      `name with "_" to have it ignored.`,
  );
}

/** Reads translations from a CSV file's bytes or text, however a spreadsheet saved it. `source` names it in errors. */
export function parseDialogCsv(
  content: Uint8Array | string,
  { source = "CSV" }: { source?: string } = {},
): DialogTranslations {
  const text = textOf(content, source);
  const header = findHeader(text);
  if (!header) throw new Error(`${source}: no header row was found. It should read like "keys,fr,de".`);
  const { delimiter, names, keyColumn } = header;
  const columns = localeColumns(header, source);
  const { rows, broken } = readRows(text, delimiter);
  if (broken) {
    throw new Error(`${source}, row ${rows.length}: a quoted cell is not closed, or holds a lone quote.`);
  }

  const collector = new Collector();
  for (const [, locale] of columns) collector.addLocale(locale);
  rows.forEach((cells, row) => {
    const id = unguard(cells[keyColumn]?.trim() ?? "");
    if (row <= header.row || cells.every((cell, at) => cell.trim() === names[at])) return;
    const where = `${source}, row ${row + 1}`;
    const stray = cells.find((cell, at) => at !== keyColumn && !names[at] && cell.trim() !== "");
    if (stray !== undefined) {
      throw new Error(`${where}: "${stray}" stands under no heading. Text that holds "${delimiter}" needs quotes.`);
    }
    for (const [at, locale] of columns) {
      const cell = cells[at] ?? "";
      if (id === "" && cell.trim() !== "") throw new Error(`${where}: "${cell}" has no key.`);
      if (SPREADSHEET_ERROR.test(cell)) {
        throw new Error(`${where}: the spreadsheet took the ${locale} text for a formula (${cell}). Start it with '.`);
      }
      collector.add(locale, id, unguard(cell), where);
    }
  });
  return collector.finish();
}
