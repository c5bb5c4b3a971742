import type { ReadonlySignal } from "@preact/signals-core";
import { FaultLog, type PluralRule, formFor, placeholderFault } from "../../i18n/format/index.js";
import type { DialogMessage, DialogTranslator } from "../runner/shown.js";
import { type DialogDefinition, scriptOf } from "../script/dialog.js";
import type { Phrase } from "../script/phrase.js";
import { walk } from "../script/tree.js";
import { type DialogTranslations, formsOf, keyIn, messageOf, ruleOf } from "./tables.js";

export type { DialogTranslations };

/** A `Dialog`, or a Yarn or ink story. */
type Translatable = DialogDefinition | { readonly strings: readonly DialogString[] };

export type Dialogs = Translatable | readonly Translatable[];

/** A text to translate, with what a translator needs to know of it. */
export interface DialogString extends DialogMessage {
  readonly dialog: string;
  readonly branch: string;
  /** Who says a line. Empty for the rest. */
  readonly speaker: string;
}

/** Every speaker, line and choice of some dialogs, once each, in reading order. */
export function dialogStrings(dialogs: Dialogs): DialogString[] {
  const strings = new Map<string, DialogString>();
  const keep = (string: DialogString): void => {
    const { id, text, dialog } = string;
    const earlier = strings.get(id);
    if (!earlier) strings.set(id, string);
    else if (earlier.text !== text) {
      throw new Error(
        `The id "${id}" stands for "${earlier.text}" in dialog "${earlier.dialog}" and for "${text}" in dialog ` +
          `"${dialog}". Give one of them another id.`,
      );
    }
  };
  for (const dialog of [dialogs].flat()) {
    if (typeof dialog === "object" && "strings" in dialog) {
      dialog.strings.forEach(keep);
      continue;
    }
    for (const [branch, block] of scriptOf(dialog).branches) {
      const add = (kind: DialogMessage["kind"], id: string, phrase: Phrase, speaker = ""): void => {
        const { template: text, slots, plural } = phrase;
        if (text === "" || (text === `{${slots[0]?.name}}` && !plural)) return;
        keep({ id, text, ...(plural && { plural }), kind, dialog: dialog.id, branch, speaker });
      };
      walk(block, ({ step, id }) => {
        if (step.kind === "choice" && step.text) add("choice", id, step.text);
        if (step.kind !== "line") return;
        if (step.speaker) add("speaker", step.speaker.id, step.speaker.name);
        add("line", id, step.text, step.speaker?.name.template);
      });
    }
  }
  return [...strings.values()];
}

/** Where a text stands, for a translator to read. */
export function noteOn({ kind, speaker, dialog, branch }: DialogString): string {
  if (kind === "speaker") return "A speaker's name";
  return `${kind === "choice" ? "A choice" : speaker || "Narration"} in ${dialog} > ${branch}`;
}

/** Something that `checkDialogTranslations` found lacking or wrong in one language. */
export interface DialogTranslationProblem {
  readonly kind: "missing" | "placeholders" | "plurals" | "unused";
  readonly locale: string;
  readonly id: string;
  readonly message: string;
}

/** A `translate` hook that needs no engine. `pt_BR` falls back to `pt`, and then to the script's own text. */
export function dialogTranslator(
  translations: DialogTranslations,
  locale: string | ReadonlySignal<string> | (() => string),
): DialogTranslator {
  const partsOf = (name: string): string[] => name.toLowerCase().split(/[-_]/);
  const tables = new Map(Object.entries(translations).map(([name, table]) => [partsOf(name).join("_"), table]));
  const rules = new Map<string, PluralRule>();
  const log = new FaultLog();
  return (wanted) => {
    const chosen = typeof locale === "string" ? locale : typeof locale === "function" ? locale() : locale.value;
    for (const parts = partsOf(chosen); parts.length > 0; parts.pop()) {
      const name = parts.join("_");
      const table = tables.get(name);
      const key = keyIn(table, wanted);
      if (key === undefined) continue;
      const message = messageOf(table, key);
      if (!message || wanted.text === undefined) return table?.[key];
      const rule = rules.get(name) ?? ruleOf(name, table);
      rules.set(name, rule);
      const form = log.passes(formFor(message, rule, wanted), wanted);
      if (form) return form.text;
    }
    return undefined;
  };
}

/** Lists the texts that lack a translation, those whose placeholders or plurals are wrong, and unused translations. */
export function checkDialogTranslations(
  dialogs: Dialogs,
  translations: DialogTranslations,
): DialogTranslationProblem[] {
  const strings = dialogStrings(dialogs);
  const problems: DialogTranslationProblem[] = [];
  for (const [locale, table] of Object.entries(translations)) {
    const add = (kind: DialogTranslationProblem["kind"], id: string, message: string): void =>
      void problems.push({ kind, locale, id, message: `${locale}, ${id}: ${message}` });
    for (const string of strings) {
      const { id, text, plural } = string;
      const forms = formsOf(table, keyIn(table, string)).filter((form) => form.trim() !== "");
      const needed = plural ? ruleOf(locale, table).forms : forms.length;
      const fault = forms.map((form) => placeholderFault(form, text, plural)).find(Boolean);
      if (forms.length === 0) add("missing", id, `"${text}" has no translation.`);
      else if (forms.length !== needed) add("plurals", id, `"${text}" needs ${needed} forms, not ${forms.length}.`);
      else if (fault) add("placeholders", id, fault);
    }
    const used = new Set(strings.flatMap((string) => [string.id, keyIn(table, string)]));
    for (const id of Object.keys(table)) if (!used.has(id)) add("unused", id, "no text of the script has this id.");
  }
  return problems;
}
