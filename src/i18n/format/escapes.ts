/** What the letter after a backslash stands for, in gettext and in Godot's CSV. */
export const ESCAPES: Record<string, string | undefined> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  '"': '"',
  "\\": "\\",
  "'": "'",
};

/** What a spreadsheet would run as a formula, after any apostrophes that guard it. */
const FORMULA = /^'*[=+\-@\t]/;

export const guardCell = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);
export const unguardCell = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

export const escapeCell = (text: string): string => text.replaceAll("\\", "\\\\");
export const unescapeCell = (cell: string): string => cell.replace(/\\(.)/g, (all, sign) => ESCAPES[sign] ?? all);
