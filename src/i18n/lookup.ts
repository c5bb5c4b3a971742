import { application } from "../common/application.js";
import { ProjectSettings, type Translation, TranslationServer } from "../godot/index.js";
import { catalogOf } from "./files.js";
import { type Form, type Wanted, FaultLog, formFor, keyOf, wholeCount } from "./format/index.js";
import { language } from "./locale.js";

/** A context and an id. */
export type Key = readonly [context: string, id: string];

const makeLog = (): FaultLog => new FaultLog();

/** The server's translations for a locale, the closest first. Of two that are as close, the later wins. */
function translationsOf(locale: string): Translation[] {
  const closeness = (translation: Translation): number => TranslationServer.compareLocales(locale, translation.locale);
  return TranslationServer.findTranslations(locale, false)
    .reverse()
    .sort((a, b) => closeness(b) - closeness(a));
}

function formIn(translation: Translation, [context, id]: Key, wanted: Wanted): Form | undefined {
  const log = application.part(makeLog);
  const catalog = catalogOf(translation);
  if (catalog) {
    const message = catalog.messages.get(keyOf(context, id));
    return message && log.passes(formFor(message, catalog.rule, wanted), wanted);
  }
  const { plural, count } = wanted;
  const text =
    plural && count !== undefined
      ? translation.getPluralMessage(id, plural, wholeCount(count), context)
      : translation.getMessage(id, context);
  return text ? log.passes({ text, where: translation.resourcePath || translation.locale }, wanted) : undefined;
}

/**
 * The first sound translation under one of `keys`, which the running binding then follows. The server's own lookup is not
 * used: it cannot tell a missing text from one that reads the same, nor go on past a faulty one.
 */
export function lookUp(keys: readonly Key[], wanted: Wanted, fallsBack: boolean): string | undefined {
  if (!language().follow()) return undefined;
  language().beforeUse?.();
  const inLocale = (locale: string): string | undefined => {
    for (const translation of locale ? translationsOf(locale) : []) {
      for (const key of keys) {
        const form = formIn(translation, key, wanted);
        if (form) return form.text;
      }
    }
    return undefined;
  };
  const fallback = (): string => String(ProjectSettings.getSetting("internationalization/locale/fallback", "en"));
  return inLocale(TranslationServer.getLocale()) ?? (fallsBack ? inLocale(fallback()) : undefined);
}
