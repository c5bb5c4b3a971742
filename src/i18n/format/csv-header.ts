import { readRows } from "./csv-rows.js";
import { isLocale } from "./files.js";

// "id" counts only in the first column. Anywhere else it is Indonesian.
const FIRST_KEY_HEADER = /^(keys?|ids?)$/i;
const LATER_KEY_HEADER = /^(keys?|ids)$/i;
const TEXT_HEADER = /^\?(context|plural)$/i;
const ROWS_BEFORE_HEADER = 20;

export interface CsvHeader {
  readonly delimiter: string;
  readonly row: number;
  readonly names: string[];
  readonly keyColumn: number;
  /** Whether it has spaces around its cells, as in `keys, fr`. Those of the rows below are then layout too. */
  readonly isPadded: boolean;
}

const isIgnored = (name: string): boolean => name === "" || name[0] === "_" || TEXT_HEADER.test(name);

/** The first row that names a key column or whose later cells are locales, under whichever delimiter. */
export function findHeader(text: string): CsvHeader | undefined {
  const headers = [",", ";", "\t", "|"].flatMap((delimiter) =>
    readRows(text, delimiter, { mostRows: ROWS_BEFORE_HEADER }).rows.flatMap(({ cells }, row): CsvHeader[] => {
      const names = cells.map((cell) => cell.trim());
      const named = FIRST_KEY_HEADER.test(names[0]) ? 0 : names.findIndex((name) => LATER_KEY_HEADER.test(name));
      const locales = names.slice(1).filter((name) => !isIgnored(name));
      const areLocales = locales.every(isLocale) || (isLocale(names[0]) && isLocale(locales[0]));
      const isHeader = named >= 0 ? names.length > 1 : locales.length > 0 && areLocales;
      const isPadded = cells.some((cell, at) => cell !== names[at]);
      return isHeader ? [{ delimiter, row, names, keyColumn: Math.max(named, 0), isPadded }] : [];
    }),
  );
  return headers.sort((a, b) => a.row - b.row)[0];
}

export function localeColumns(header: CsvHeader, source: string, problems: string[]): Array<[number, string]> {
  const columns = [...header.names.entries()].filter(([at, name]) => at !== header.keyColumn && !isIgnored(name));
  for (const [, name] of columns.filter(([, one]) => !isLocale(one))) {
    problems.push(
      `${source}: the column "${name}" is not a locale. Name it with a code such as "fr" or "pt_BR", or start its ` +
        `name with "_" to have it ignored.`,
    );
  }
  return columns.filter(([, name]) => isLocale(name));
}
