import { Collector, isLocale, textOf } from "./files.js";
import { type DialogTranslations, type Dialogs, dialogStrings, lookUp, noteOn } from "./strings.js";

const ESCAPES: Record<string, string | undefined> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  '"': '"',
  "\\": "\\",
};

function quote(text: string): string {
  const escapeOf = (sign: string): string | undefined => Object.keys(ESCAPES).find((key) => ESCAPES[key] === sign);
  return `"${text.replace(/["\\\p{Cc}]/gu, (sign) => (escapeOf(sign) ? `\\${escapeOf(sign)}` : sign))}"`;
}

export interface DialogPoOptions {
  /** Without one, the result is a template: a `.pot` file. */
  readonly locale?: string;
  /** Earlier work to carry over. What the script no longer uses becomes obsolete entries. */
  readonly translations?: DialogTranslations;
}

/** The texts of some dialogs as a gettext file. Each `msgctxt` is an id, and each `msgid` the script's text. */
export function dialogToPo(dialogs: Dialogs, { locale = "", translations }: DialogPoOptions = {}): string {
  if (locale !== "" && !isLocale(locale)) throw new Error(`"${locale}" is not a locale. Use a code such as "fr".`);
  const table = lookUp(translations, locale) ?? {};
  const entry = (id: string, text: string): string[] => [
    `msgctxt ${quote(id)}`,
    `msgid ${quote(text)}`,
    `msgstr ${quote(lookUp(table, id) ?? "")}`,
  ];
  const fields = [
    `Language: ${locale}`,
    "MIME-Version: 1.0",
    "Content-Type: text/plain; charset=UTF-8",
    "Content-Transfer-Encoding: 8bit",
  ];
  const strings = dialogStrings(dialogs);
  const used = new Set(strings.map(({ id }) => id));
  const unused = Object.keys(table).filter((id) => !used.has(id));
  const entries = [
    ['msgid ""', 'msgstr ""', ...fields.map((field) => quote(`${field}\n`))],
    ...strings.map((string) => [`#. ${noteOn(string).replace(/\s+/g, " ")}`, ...entry(string.id, string.text)]),
    ...unused.map((id) => entry(id, id).map((line) => `#~ ${line}`)),
  ];
  return entries.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

interface Entry {
  readonly where: string;
  readonly fields: Map<string, string>;
  readonly fuzzy: boolean;
}

function unquote(quoted: string, where: string): string {
  if (!/^"[^"\\]*"$/.test(quoted.replace(/\\./gs, ""))) {
    throw new Error(`${where}: expected text in quotes. A quote inside it is written \\".`);
  }
  return quoted.slice(1, -1).replace(/\\([0-7]{1,3}|x[0-9a-fA-F]{1,2}|.)/gs, (written, code: string) => {
    const unit = code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8);
    const sign = ESCAPES[code] ?? (unit < 0x80 ? String.fromCharCode(unit) : undefined);
    if (sign === undefined) throw new Error(`${where}: ${written} is not an escape. A backslash is written \\\\.`);
    return sign;
  });
}

const translationOf = ({ fields }: Entry): string | undefined => fields.get("msgstr") ?? fields.get("msgstr[0]");

function readEntries(text: string, source: string): Entry[] {
  const entries: Entry[] = [];
  let field = "";
  let fuzzy = false;
  text.split("\n").forEach((written, at) => {
    const line = written.trim();
    const where = `${source}, line ${at + 1}`;
    if (/^#,.*\bfuzzy\b/.test(line)) fuzzy = true;
    // An obsolete entry takes its flags with it.
    if (/^#~\s*msgid/.test(line)) fuzzy = false;
    if (line === "" || line[0] === "#") return;

    const keyword = /^(msgctxt|msgid_plural|msgid|msgstr(\[\d+\])?)\s*/.exec(line);
    const opens = keyword?.[1] === "msgctxt" || (keyword?.[1] === "msgid" && field !== "msgctxt");
    if (opens) {
      entries.push({ where, fields: new Map(), fuzzy });
      fuzzy = false;
    }
    const fields = entries.at(-1)?.fields;
    if (!fields || (keyword ? fields.has(keyword[1]) : line[0] !== '"')) {
      throw new Error(`${where}: this is not a gettext entry. Expected msgctxt, msgid and msgstr, in that order.`);
    }
    field = keyword?.[1] ?? field;
    fields.set(field, (fields.get(field) ?? "") + unquote(line.slice(keyword?.[0].length), where));
  });
  const cut = entries.find((entry) => !entry.fields.has("msgid") || translationOf(entry) === undefined);
  if (cut) throw new Error(`${cut.where}: the entry lacks its msgid or msgstr. The file may be cut short.`);
  return entries;
}

/**
 * Reads translations from a `.po` file's bytes or text. Fuzzy and obsolete entries are left out, as gettext does.
 * `locale` overrides the file's `Language` header. `source` names the file in errors.
 */
export function parseDialogPo(
  content: Uint8Array | string,
  { source = "PO", locale }: { source?: string; locale?: string } = {},
): DialogTranslations {
  const entries = readEntries(textOf(content, source), source);
  const idOf = ({ fields }: Entry): string => fields.get("msgctxt") ?? fields.get("msgid") ?? "";
  const header = entries.find((entry) => idOf(entry) === "")?.fields.get("msgstr") ?? "";
  const language = locale ?? /^Language:[ \t]*([^\s.]*)/im.exec(header)?.[1] ?? "";
  if (!isLocale(language)) {
    throw new Error(`${source}: the file names no locale. Set its "Language" header to a code such as "fr".`);
  }
  const collector = new Collector();
  collector.addLocale(language);
  for (const entry of entries) {
    if (!entry.fuzzy && idOf(entry) !== "")
      collector.add(language, idOf(entry), translationOf(entry) ?? "", entry.where);
  }
  return collector.finish();
}
