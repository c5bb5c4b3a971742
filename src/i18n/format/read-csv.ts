import { type Catalog, type TranslationFile, addMessage } from "./catalog.js";
import { type CsvHeader, findHeader, localeColumns } from "./csv-header.js";
import { type CsvRow, readRows } from "./csv-rows.js";
import { unescapeCell, unguardCell } from "./escapes.js";
import { textOf } from "./files.js";

const SPREADSHEET_ERROR = /^#(NAME\?|VALUE!|REF!|ERROR!|DIV\/0!|N\/A)$/;

/** A row with a key, and the rows without one that hold its other plural forms. */
interface Entry {
  readonly id: string;
  readonly context: string;
  readonly plural: string;
  readonly rows: CsvRow[];
  /** Its number in a spreadsheet. */
  readonly where: string;
}

const isBlank = (cell = ""): boolean => cell.trim() === "";

function entriesOf(rows: CsvRow[], header: CsvHeader, source: string, problems: string[]): Entry[] {
  const { names, keyColumn, delimiter } = header;
  const columnOf = (wanted: string): number => names.findIndex((name) => name.toLowerCase() === wanted);
  const textColumns = [keyColumn, columnOf("?context"), columnOf("?plural")];
  const entries: Entry[] = [];
  rows.forEach((row, index) => {
    const { cells } = row;
    const isHeaderAgain = cells.length >= 2 && cells.every((cell, at) => cell.trim() === names[at]);
    if (index <= header.row || isHeaderAgain || cells.every(isBlank)) return;
    const where = `${source}, row ${index + 1}`;
    const stray = cells.find((cell, at) => at !== keyColumn && !names[at] && !isBlank(cell));
    if (stray !== undefined) {
      problems.push(
        `${where}: "${stray.trim()}" stands under no heading. Text that holds "${delimiter}" needs quotes.`,
      );
      return;
    }
    const [id, context, plural] = textColumns.map((at) => (isBlank(cells[at]) ? "" : unguardCell(cells[at])));
    const last = entries.at(-1);
    if (last?.plural && id + context + plural === "") last.rows.push(row);
    else entries.push({ id, context, plural, rows: [row], where });
  });
  return entries;
}

/** Reads a spreadsheet in Godot's layout from its bytes or text, however it was saved. `source` names it in errors. */
export function readCsv(content: Uint8Array | string, source: string): TranslationFile {
  const text = textOf(content, source);
  const header = findHeader(text);
  if (!header) throw new Error(`${source}: no header row was found. It should read like "keys,fr,de".`);
  const problems: string[] = [];
  const columns = localeColumns(header, source, problems);
  const { rows, broken } = readRows(text, header.delimiter, { trims: header.isPadded });
  if (broken) throw new Error(`${source}, row ${rows.length}: a quoted cell is not closed, or holds a lone quote.`);

  const catalogs = new Map<string, Catalog>(columns.map(([, locale]) => [locale, { locale, messages: new Map() }]));
  const isDialogExport = header.names.includes("_note") && header.names.includes("_source");
  const originalColumn = header.names.indexOf(isDialogExport ? "_source" : "en");
  for (const { id, context, plural, rows: own, where } of entriesOf(rows, header, source, problems)) {
    const original = own.map(({ cells }) => cells[originalColumn] ?? "").filter((cell) => !isBlank(cell));
    for (const [at, locale] of columns) {
      const catalog = catalogs.get(locale) as Catalog;
      const forms = own
        .map(({ cells, line }) => ({
          text: unescapeCell(unguardCell(cells[at] ?? "")),
          where: `${source}, line ${line}`,
        }))
        .filter((form) => !isBlank(form.text));
      const formula = forms.find((form) => SPREADSHEET_ERROR.test(form.text));
      if (forms.length === 0) continue;
      if (id === "") problems.push(`${where}: "${forms[0].text}" has no key.`);
      else if (formula) {
        problems.push(
          `${where}: the spreadsheet took the ${locale} text for a formula (${formula.text}). Start it with '.`,
        );
      } else if (id.toLowerCase() === "?pluralrule") catalog.pluralRule ??= forms[0];
      else addMessage(catalog, { context, id, plural, forms, original }, problems, where);
    }
  }
  return { catalogs: [...catalogs.values()], problems };
}
