// CSV libraries need Node or browser globals, or cannot be tree-shaken and would weigh on every game.

export interface CsvRow {
  readonly cells: string[];
  /** The line of the file on which it starts. */
  readonly line: number;
}

export interface CsvRows {
  readonly rows: CsvRow[];
  /** True if reading stopped in the last row, at a quote that is not closed or is followed by more text. */
  readonly broken: boolean;
}

/** Splits text with `\n` line ends into cells. Spaces outside quotes never count, and `trims` drops those of bare cells. */
export function readRows(text: string, delimiter: string, { mostRows = Infinity, trims = false } = {}): CsvRows {
  const toCellEnd = new RegExp(`[^${delimiter}\\n]*`, "y");
  let at = 0;
  let line = 1;
  const readBare = (): string => {
    toCellEnd.lastIndex = at;
    const cell = toCellEnd.exec(text)?.[0] ?? "";
    at += cell.length;
    return cell;
  };

  const rows: CsvRow[] = [{ cells: [], line }];
  for (; at <= text.length && rows.length <= mostRows; at++) {
    const start = at;
    let cell = readBare();
    if (cell.trimStart()[0] === '"') {
      const open = text.indexOf('"', start);
      let close = text.indexOf('"', open + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      at = close + 1;
      if (close < 0 || readBare().trim() !== "") return { rows, broken: true };
      cell = text.slice(open + 1, close).replaceAll('""', '"');
      line += cell.split("\n").length - 1;
    } else if (trims) cell = cell.trim();
    rows[rows.length - 1].cells.push(cell);
    if (text[at] === "\n") rows.push({ cells: [], line: ++line });
  }
  return { rows, broken: false };
}

export function writeRows(rows: ReadonlyArray<readonly string[]>): string {
  const quote = (cell: string): string => (/[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(quote).join(",")}\r\n`).join("");
}
