// CSV libraries need Node or browser globals, or cannot be tree-shaken and would weigh on every game.

export interface CsvRows {
  readonly rows: string[][];
  /** True if reading stopped in the last row, at a quote that is not closed or is followed by more text. */
  readonly broken: boolean;
}

/** Splits text with `\n` line ends into cells. Spaces around a cell count only inside its quotes. */
export function readRows(text: string, delimiter: string, mostRows = Infinity): CsvRows {
  const toCellEnd = new RegExp(`[^${delimiter}\\n]*`, "y");
  let at = 0;
  const readBare = (): string => {
    toCellEnd.lastIndex = at;
    const cell = toCellEnd.exec(text)?.[0] ?? "";
    at += cell.length;
    return cell.trim();
  };

  const rows: string[][] = [[]];
  for (; at <= text.length && rows.length <= mostRows; at++) {
    const start = at;
    let cell = readBare();
    if (cell[0] === '"') {
      const open = text.indexOf('"', start);
      let close = text.indexOf('"', open + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      at = close + 1;
      if (close < 0 || readBare() !== "") return { rows, broken: true };
      cell = text.slice(open + 1, close).replaceAll('""', '"');
    }
    rows[rows.length - 1].push(cell);
    if (text[at] === "\n") rows.push([]);
  }
  return { rows, broken: false };
}

export function writeRows(rows: ReadonlyArray<readonly string[]>): string {
  const quote = (cell: string): string => (/[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(quote).join(",")}\r\n`).join("");
}
