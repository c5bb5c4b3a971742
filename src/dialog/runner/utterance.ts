import { COUNT, type Filling, TrustedBBCode, fillTemplate } from "../../i18n/format/index.js";
import { type Phrase, readSource } from "../script/phrase.js";
import type { DialogState } from "./state.js";

/** A text as it was reached: still to be translated, but with its values fixed. Plain data, which saves hold. */
export interface Utterance {
  id: string;
  template: string;
  plural?: string;
  values: Filling[];
}

export function utter(id: string, { template, slots, plural }: Phrase, state: DialogState): Utterance {
  const values = slots.map(({ name, value }) => {
    const bbcode = value instanceof TrustedBBCode;
    return { name, text: String(readSource(bbcode ? value.source : value, state) ?? ""), bbcode };
  });
  return { id, template, ...(plural && { plural }), values };
}

/** An utterance's plural and the count that picks its form, if it has one. */
export function pluralOf({ plural, values }: Utterance): { plural?: string; count?: number } {
  return plural ? { plural, count: Number(values.find(({ name }) => name === COUNT)?.text) } : {};
}

/** Fills a template, which may be a translation, with an utterance's values. */
export function fill(template: string, { values }: Utterance): { text: string; bbcode: string } {
  return fillTemplate(template, values);
}
