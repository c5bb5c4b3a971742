import {
  CONTEXT_END,
  type Catalog,
  ENGLISH_RULE,
  type Message,
  type PluralRule,
  type TranslationFile,
  keyOf,
  knownPluralRule,
  parsePluralRule,
} from "../../i18n/format/index.js";

/** Translated texts by locale, then by id. */
export type DialogTranslations = Readonly<Record<string, Table>>;

type Table = Readonly<Record<string, string>>;

/** What a table of strings cannot hold: plural forms, and where each text came from. */
const origins = /* @__PURE__ */ new WeakMap<Table, Catalog>();

/** A table's own entry: ids such as `constructor` must not find what objects inherit. */
export function ownEntry<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The messages whose context is a dialog's id, as in an exported file: no other entry has that context or id. */
export function messagesById({ messages }: Catalog): Message[] {
  const uses = new Map<string, number>();
  for (const { context } of messages.values()) uses.set(context, (uses.get(context) ?? 0) + 1);
  return [...messages.values()].filter(
    ({ context }) => context !== "" && uses.get(context) === 1 && !messages.has(context),
  );
}

/** A file's catalogs as tables. It throws for the first entry that could not be read. */
export function toTables({ catalogs, problems }: TranslationFile, contextsAreIds: boolean): DialogTranslations {
  if (problems.length > 0) throw new Error(problems[0]);
  const tableOf = (catalog: Catalog): Table => {
    const byId = new Set(contextsAreIds ? messagesById(catalog) : []);
    const entries = [...catalog.messages].map(([key, one]) => [byId.has(one) ? one.context : key, one] as const);
    const table = Object.fromEntries(entries.map(([key, { forms }]) => [key, forms[0].text]));
    origins.set(table, { ...catalog, messages: new Map(entries) });
    return table;
  };
  return Object.fromEntries(catalogs.map((catalog) => [catalog.locale, tableOf(catalog)]));
}

/** The key under which a table has a text of the script, if it has. */
export function keyIn(table: Table | undefined, { id, text }: { id: string; text: string }): string | undefined {
  return [keyOf(id, text), id].find((key) => ownEntry(table, key));
}

/** The context and the id that a table's key stands for. */
export function splitKey(key: string): { context: string; id: string } {
  const end = key.indexOf(CONTEXT_END);
  return { context: key.slice(0, Math.max(end, 0)), id: key.slice(end + 1) };
}

/** The entry as it was read from a file, unless the table has been changed since. */
export function messageOf(table: Table | undefined, key: string | undefined): Message | undefined {
  const message = table && key !== undefined ? origins.get(table)?.messages.get(key) : undefined;
  return message && message.forms[0].text === ownEntry(table, key as string) ? message : undefined;
}

export function formsOf(table: Table | undefined, key: string | undefined): string[] {
  const text = key === undefined ? undefined : ownEntry(table, key);
  return messageOf(table, key)?.forms.map((form) => form.text) ?? (text === undefined ? [] : [text]);
}

export const ownRuleOf = (table: Table | undefined): Catalog["pluralRule"] => table && origins.get(table)?.pluralRule;

export function ruleOf(locale: string, table: Table | undefined): PluralRule {
  const own = ownRuleOf(table);
  return parsePluralRule(own?.text ?? knownPluralRule(locale) ?? ENGLISH_RULE, own?.where ?? locale);
}
