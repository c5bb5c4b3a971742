import { type Catalog, type TranslationFile, addMessage } from "./catalog.js";
import { ESCAPES } from "./escapes.js";
import { isLocale, textOf } from "./files.js";

interface Field {
  /** What stood between its quotes, still escaped: the bytes of one character may be spread over two lines. */
  readonly pieces: string[];
  readonly where: string;
}

interface Entry {
  readonly where: string;
  readonly fields: Map<string, Field>;
  readonly fuzzy: boolean;
}

/** The insides of one or more strings that stand side by side. */
function piecesOf(quoted: string, where: string): string[] {
  const pieces: string[] = [];
  let open = -1;
  let isWellFormed = true;
  for (let at = 0; at < quoted.length && isWellFormed; at++) {
    const sign = quoted[at];
    if (open < 0 && sign === "#") break;
    if (open < 0 && sign === '"') open = at;
    else if (open < 0) isWellFormed = sign.trim() === "";
    else if (sign === "\\") at++;
    else if (sign === '"') {
      pieces.push(quoted.slice(open + 1, at));
      open = -1;
    }
  }
  if (isWellFormed && open < 0) return pieces;
  throw new Error(`${where}: expected text in quotes. A quote inside it is written \\".`);
}

/** Octal and hexadecimal escapes are bytes, of UTF-8. */
function unescape({ pieces, where }: Field): string {
  const percentEncoded = pieces.map((piece) =>
    piece.replace(/\\([0-7]{1,3}|x[0-9a-fA-F]{1,2}|.)|%/gs, (written, code?: string) => {
      if (code === undefined) return "%25";
      const byte = code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8);
      const sign = byte <= 0xff ? `%${byte.toString(16).padStart(2, "0")}` : code === "?" ? code : ESCAPES[code];
      if (sign === undefined) throw new Error(`${where}: ${written} is not an escape. A backslash is written \\\\.`);
      return sign;
    }),
  );
  try {
    return decodeURIComponent(percentEncoded.join(""));
  } catch (cause) {
    throw new Error(`${where}: the escaped bytes are not UTF-8. Convert the file to UTF-8.`, { cause });
  }
}

function readEntries(text: string, source: string): Entry[] {
  const entries: Entry[] = [];
  let name = "";
  let fuzzy = false;
  text.split("\n").forEach((written, at) => {
    const line = written.trim();
    const where = `${source}, line ${at + 1}`;
    if (/^#,.*\bfuzzy\b/.test(line)) fuzzy = true;
    // An obsolete entry takes its flags with it.
    if (/^#~\s*msgid/.test(line)) fuzzy = false;
    if (line === "" || line[0] === "#") return;

    const keyword = /^(msgctxt|msgid_plural|msgid|msgstr(\s*\[\s*\d+\s*\])?)/.exec(line)?.[0] ?? "";
    if (keyword === "msgctxt" || (keyword === "msgid" && name !== "msgctxt")) {
      entries.push({ where, fields: new Map(), fuzzy });
      fuzzy = false;
    }
    name = keyword.replace(/\s/g, "") || name;
    const fields = entries.at(-1)?.fields;
    if (!fields || (keyword ? fields.has(name) : line[0] !== '"')) {
      throw new Error(`${where}: this is not a gettext entry. Expected msgctxt, msgid and msgstr, in that order.`);
    }
    const field = fields.get(name) ?? { pieces: [], where };
    fields.set(name, field);
    for (const piece of piecesOf(line.slice(keyword.length), where)) field.pieces.push(piece);
  });
  const cut = entries.find(({ fields }) => !fields.has("msgid") || formsOf(fields).length === 0);
  if (cut) throw new Error(`${cut.where}: the entry lacks its msgid or msgstr. The file may be cut short.`);
  return entries;
}

function formsOf(fields: Map<string, Field>): Field[] {
  const forms: Field[] = [];
  for (let form = fields.get("msgstr") ?? fields.get("msgstr[0]"); form; form = fields.get(`msgstr[${forms.length}]`)) {
    forms.push(form);
  }
  return forms.some(({ pieces }) => pieces.length === 0) ? [] : forms;
}

/**
 * Reads a `.po` file's bytes or text. Fuzzy and obsolete entries are left out, as gettext does. `source` names the file
 * in errors, and `locale` overrides its `Language` header.
 */
export function readPo(content: Uint8Array | string, source: string, locale?: string): TranslationFile {
  const entries = readEntries(textOf(content, source), source).map(({ fields, fuzzy, where }) => {
    const [context, id, plural] = ["msgctxt", "msgid", "msgid_plural"].map((name) =>
      unescape(fields.get(name) ?? { pieces: [], where }),
    );
    const forms = formsOf(fields).map((field) => ({ text: unescape(field), where: field.where }));
    return { message: { context, id, plural, forms }, isHeader: context + id === "", fuzzy, where };
  });
  const header = entries.find(({ isHeader }) => isHeader)?.message.forms[0] ?? { text: "", where: source };
  const language = locale ?? /^(?:X-)?Language:[ \t]*([^\s.]+)/im.exec(header.text)?.[1] ?? "";
  if (!isLocale(language)) {
    throw new Error(`${source}: the file names no locale. Set its "Language" header to a code such as "fr".`);
  }
  const catalog: Catalog = { locale: language, messages: new Map() };
  // A file made from a template may still have its "nplurals=INTEGER".
  const rule = /^Plural-Forms:[ \t]*(?!.*INTEGER)(\S.*)/im.exec(header.text)?.[1];
  if (rule) catalog.pluralRule = { text: rule, where: header.where };
  const problems: string[] = [];
  for (const { message, isHeader, fuzzy, where } of entries) {
    if (!fuzzy && !isHeader) addMessage(catalog, message, problems, where);
  }
  return { catalogs: [catalog], problems };
}
