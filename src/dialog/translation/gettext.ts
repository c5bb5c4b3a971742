import { type PoEntry, isLocale, readPo, writePo } from "../../i18n/format/index.js";
import { type DialogString, type Dialogs, dialogStrings, noteOn } from "./strings.js";
import { type DialogTranslations, formsOf, keyIn, messageOf, ownEntry, ruleOf, splitKey, toTables } from "./tables.js";

/** The language of a dialog's `.po` file, and translations to fill it with. */
export interface DialogPoOptions {
  /** Without one, the result is a template: a `.pot` file. */
  readonly locale?: string;
  /** Earlier work to carry over. What the script no longer uses becomes obsolete entries. */
  readonly translations?: DialogTranslations;
}

export function poEntryOf(string: DialogString): PoEntry {
  return { context: string.id, id: string.text, plural: string.plural, notes: [noteOn(string)] };
}

/** The texts of some dialogs as a gettext file. Each `msgctxt` is an id, and each `msgid` the script's text. */
export function dialogToPo(dialogs: Dialogs, { locale = "", translations }: DialogPoOptions = {}): string {
  if (locale !== "" && !isLocale(locale)) throw new Error(`"${locale}" is not a locale. Use a code such as "fr".`);
  const table = ownEntry(translations, locale) ?? {};
  const strings = dialogStrings(dialogs);
  const used = new Set(strings.flatMap((string) => [string.id, keyIn(table, string)]));
  const entries = strings.map((string) => ({ ...poEntryOf(string), forms: formsOf(table, keyIn(table, string)) }));
  const obsolete = Object.keys(table)
    .filter((key) => !used.has(key))
    .map((key): PoEntry => {
      const { context, id } = splitKey(key);
      const plural = messageOf(table, key)?.plural;
      return { context: context || id, id, plural, forms: formsOf(table, key), isObsolete: true };
    });
  const hasPlurals = locale !== "" && strings.some(({ plural }) => plural);
  return writePo([...entries, ...obsolete], { locale, pluralRule: hasPlurals ? ruleOf(locale, table) : undefined });
}

/**
 * Reads translations from a `.po` file's bytes or text. Fuzzy and obsolete entries are left out, as gettext does.
 * `locale` overrides the file's `Language` header. `source` names the file in errors.
 */
export function parseDialogPo(
  content: Uint8Array | string,
  { source = "PO", locale }: { source?: string; locale?: string } = {},
): DialogTranslations {
  return toTables(readPo(content, source, locale), true);
}
