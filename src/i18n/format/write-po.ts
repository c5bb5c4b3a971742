import { ESCAPES } from "./escapes.js";

export interface PoEntry {
  readonly context: string;
  readonly id: string;
  readonly plural?: string;
  /** The translations so far. */
  readonly forms?: readonly string[];
  /** What a translator should know. */
  readonly notes?: readonly string[];
  /** Where the text is used, as `file:line`. */
  readonly places?: readonly string[];
  readonly isObsolete?: boolean;
}

export interface PoHeader {
  /** Without one, the file is a template. */
  readonly locale?: string;
  readonly pluralRule?: { readonly text: string; readonly forms: number };
}

function quote(text: string): string {
  const escapeOf = (sign: string): string | undefined => Object.keys(ESCAPES).find((key) => ESCAPES[key] === sign);
  return `"${text.replace(/["\\\p{Cc}]/gu, (sign) => (escapeOf(sign) ? `\\${escapeOf(sign)}` : sign))}"`;
}

function linesOf(
  { context, id, plural, forms = [], notes = [], places = [], isObsolete }: PoEntry,
  count: number,
): string[] {
  const oneLine = (text: string): string => text.replace(/\s+/g, " ");
  const plurals = Array.from(
    { length: Math.max(count, forms.length) },
    (_, at) => `msgstr[${at}] ${quote(forms[at] ?? "")}`,
  );
  const fields = [
    ...(context === "" ? [] : [`msgctxt ${quote(context)}`]),
    `msgid ${quote(id)}`,
    ...(plural ? [`msgid_plural ${quote(plural)}`, ...plurals] : [`msgstr ${quote(forms[0] ?? "")}`]),
  ];
  return [
    ...notes.map((note) => `#. ${oneLine(note)}`),
    ...places.map((place) => `#: ${oneLine(place)}`),
    ...(isObsolete ? fields.map((line) => `#~ ${line}`) : fields),
  ];
}

/** The text of a `.po` file, or of a `.pot`. */
export function writePo(entries: readonly PoEntry[], { locale = "", pluralRule }: PoHeader = {}): string {
  const fields = [
    `Language: ${locale}`,
    "MIME-Version: 1.0",
    "Content-Type: text/plain; charset=UTF-8",
    "Content-Transfer-Encoding: 8bit",
    ...(pluralRule ? [`Plural-Forms: ${pluralRule.text}`] : []),
  ];
  const header = ['msgid ""', 'msgstr ""', ...fields.map((field) => quote(`${field}\n`))];
  const blocks = [header, ...entries.map((entry) => linesOf(entry, pluralRule?.forms ?? 2))];
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
