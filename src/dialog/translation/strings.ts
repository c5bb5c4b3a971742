import type { ReadonlySignal } from "@preact/signals-core";
import type { DialogMessage, DialogTranslator } from "../runner/shown.js";
import { type DialogDefinition, scriptOf } from "../script/dialog.js";
import { PLACEHOLDER, type Phrase } from "../script/phrase.js";
import { walk } from "../script/tree.js";

/** Translated texts by locale, then by id. */
export type DialogTranslations = Readonly<Record<string, Readonly<Record<string, string>>>>;

export type Dialogs = DialogDefinition | readonly DialogDefinition[];

/** A text to translate, with what a translator needs to know of it. */
export interface DialogString extends DialogMessage {
  readonly dialog: string;
  readonly branch: string;
  /** Who says a line. Empty for the rest. */
  readonly speaker: string;
}

export interface DialogTranslationProblem {
  readonly kind: "missing" | "placeholders" | "unused";
  readonly locale: string;
  readonly id: string;
  readonly message: string;
}

/** Every speaker, line and choice of some dialogs, once each, in reading order. */
export function dialogStrings(dialogs: Dialogs): DialogString[] {
  const strings = new Map<string, DialogString>();
  for (const dialog of [dialogs].flat()) {
    for (const [branch, block] of scriptOf(dialog).branches) {
      const add = (kind: DialogMessage["kind"], id: string, { template: text, slots }: Phrase, speaker = ""): void => {
        if (text === "" || text === `{${slots[0]?.name}}`) return;
        const earlier = strings.get(id);
        if (!earlier) strings.set(id, { id, text, kind, dialog: dialog.id, branch, speaker });
        else if (earlier.text !== text) {
          throw new Error(
            `The id "${id}" stands for "${earlier.text}" in dialog "${earlier.dialog}" and for "${text}" in dialog ` +
              `"${dialog.id}". Give one of them another id.`,
          );
        }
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

/** A table's own entry: ids such as `constructor` must not find what objects inherit. */
export function lookUp<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** A `translate` hook that needs no engine. `pt_BR` falls back to `pt`, and then to the script's own text. */
export function dialogTranslator(
  translations: DialogTranslations,
  locale: string | ReadonlySignal<string> | (() => string),
): DialogTranslator {
  const partsOf = (name: string): string[] => name.toLowerCase().split(/[-_]/);
  const tables = new Map(Object.entries(translations).map(([name, table]) => [partsOf(name).join("_"), table]));
  return ({ id }) => {
    const name = typeof locale === "string" ? locale : typeof locale === "function" ? locale() : locale.value;
    for (const parts = partsOf(name); parts.length > 0; parts.pop()) {
      const text = lookUp(tables.get(parts.join("_")), id);
      if (text) return text;
    }
    return undefined;
  };
}

function placeholdersOf(text: string): string {
  return [...new Set(text.match(PLACEHOLDER))].sort().join(" ") || "no placeholder";
}

/** Lists the texts that lack a translation, those whose placeholders differ, and translations that nothing uses. */
export function checkDialogTranslations(
  dialogs: Dialogs,
  translations: DialogTranslations,
): DialogTranslationProblem[] {
  const strings = dialogStrings(dialogs);
  const used = new Set(strings.map(({ id }) => id));
  const problems: DialogTranslationProblem[] = [];
  for (const [locale, table] of Object.entries(translations)) {
    const add = (kind: DialogTranslationProblem["kind"], id: string, message: string): void =>
      void problems.push({ kind, locale, id, message: `${locale}, ${id}: ${message}` });
    for (const { id, text } of strings) {
      const translated = lookUp(table, id);
      if (!translated) add("missing", id, `"${text}" has no translation.`);
      else if (placeholdersOf(translated) !== placeholdersOf(text)) {
        add(
          "placeholders",
          id,
          `"${translated}" has ${placeholdersOf(translated)}, but the script has ${placeholdersOf(text)}.`,
        );
      }
    }
    for (const id of Object.keys(table)) if (!used.has(id)) add("unused", id, "no text of the script has this id.");
  }
  return problems;
}
