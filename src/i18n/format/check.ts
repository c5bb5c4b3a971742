import { type Catalog, type Message } from "./catalog.js";
import { PLACEHOLDER } from "./fill.js";
import { type PluralRule, parsePluralRule } from "./plural-rule.js";

/** The value that picks a plural form. */
export const COUNT = "count";

export const placeholdersOf = (text: string): string[] => [...new Set(text.match(PLACEHOLDER))];

const listed = (names: string[]): string => [...names].sort().join(" ") || "no placeholder";

/** What is wrong with a translation's placeholders, if anything. With a plural, a form may spell its count out. */
export function placeholderFault(translated: string, text: string, plural = ""): string | undefined {
  const found = placeholdersOf(translated);
  const allowed = placeholdersOf(`${text} ${plural}`);
  const count = `{${COUNT}}`;
  // Scripts of the engine name their count as they like, so a lone placeholder may be it.
  const mayGo = (name: string): boolean =>
    name === count || !plural.includes(name) || (allowed.length === 1 && !found.includes(count));
  const needed = placeholdersOf(text).filter((name) => plural === "" || !mayGo(name));
  const isAllowed = (name: string): boolean => allowed.includes(name) || (plural !== "" && name === count);
  if (found.every(isAllowed) && needed.every((name) => found.includes(name))) return undefined;
  return `"${translated}" has ${listed(found)}, but the source has ${listed(allowed)}.`;
}

function faultOf({ id, plural, forms, original = [] }: Message, locale: string, rule?: PluralRule): string | undefined {
  const written = forms.filter(({ text }) => text.trim() !== "").length;
  const needed = rule?.forms ?? forms.length;
  if (plural !== "" && (written !== needed || forms.length !== needed)) {
    const has = Math.max(written, written === needed ? forms.length : 0);
    return `${forms[0].where}: "${id}" has ${has} plural form${has === 1 ? "" : "s"}, but ${locale} needs ${needed}.`;
  }
  const usesOriginal = original.length > 0 && placeholdersOf(id + plural).length === 0;
  // A key such as GREETING does not tell which values its text takes.
  if (!usesOriginal && !/[\s{]/.test(id + plural)) return undefined;
  const [source, sourcePlural] = usesOriginal ? [original[0], plural && original.at(-1)] : [id, plural];
  for (const { text, where } of forms) {
    const fault = placeholderFault(text, source, sourcePlural);
    if (fault) return `${where}: ${fault}`;
  }
  return undefined;
}

/**
 * Takes out of a catalog the messages whose placeholders or number of plural forms are wrong, and tells `problems`.
 * Gives the rule that the rest follow: the file's own, or else `usualRule`.
 */
export function checkCatalog(
  catalog: Catalog,
  usualRule: string | undefined,
  problems: string[],
): PluralRule | undefined {
  const { locale, messages, pluralRule } = catalog;
  let rule: PluralRule | undefined;
  try {
    rule = pluralRule && parsePluralRule(pluralRule.text, pluralRule.where);
  } catch (error) {
    problems.push((error as Error).message);
  }
  if (usualRule) rule ??= parsePluralRule(usualRule, locale);
  for (const [key, message] of messages) {
    const fault = faultOf(message, locale, rule);
    if (fault === undefined) continue;
    problems.push(fault);
    messages.delete(key);
  }
  return rule;
}
