import { PLACEHOLDER, type Phrase, TrustedBBCode, readSource } from "../script/phrase.js";
import type { DialogState } from "./state.js";

/** A text as it was reached: still to be translated, but with its values fixed. Plain data, which saves hold. */
export interface Utterance {
  id: string;
  template: string;
  values: Array<{ name: string; text: string; bbcode: boolean }>;
}

export function utter(id: string, { template, slots }: Phrase, state: DialogState): Utterance {
  const values = slots.map(({ name, value }) => {
    const bbcode = value instanceof TrustedBBCode;
    return { name, text: String(readSource(bbcode ? value.source : value, state) ?? ""), bbcode };
  });
  return { id, template, values };
}

const PAIRED_TAGS =
  "b|i|u|s|code|p|center|left|right|fill|indent|url|hint|font|font_size|dropcap|opentype_features|otf|lang|color|" +
  "bgcolor|fgcolor|outline_size|outline_color|table|cell|ul|ol|pulse|wave|tornado|shake|fade|rainbow";

const BRACKETS = /\[[^[\]]*\]/g;
const SIGNS: Record<string, string | undefined> = { "[lb]": "[", "[rb]": "]", "[br]": "\n" };
let engineTag: RegExp | undefined;

/** Drops the engine's own tags. Other brackets, as in `[Leave]`, are text. */
function stripTags(bbcode: string): string {
  const tag = (engineTag ??= new RegExp(`^\\[/?(${PAIRED_TAGS}|hr)(\\]|=| [^\\]]*=)`));
  return bbcode
    .replace(/\[img\b[^[\]]*\][^[\]]*\[\/img\]/g, "")
    .replace(BRACKETS, (found) => SIGNS[found] ?? (tag.test(found) ? "" : found));
}

/** Escapes each `[` that this text leaves open, so that the value after it cannot complete a tag. */
function closeBrackets(literal: string): string {
  return literal.replace(/\[(?![^[\]]*\])/g, "[lb]");
}

/** Fills a template, which may be a translation, with an utterance's values. */
export function fill(template: string, { values }: Utterance): { text: string; bbcode: string } {
  let text = "";
  let bbcode = "";
  let literal = "";
  template.split(PLACEHOLDER).forEach((part, at) => {
    const isName = at % 2 === 1;
    const value = isName ? values.find(({ name }) => name === part) : undefined;
    if (!value || value.bbcode) {
      literal += value?.text ?? (isName ? `{${part}}` : part);
      return;
    }
    text += stripTags(literal) + value.text;
    bbcode += closeBrackets(literal) + value.text.replace(/[[\]]/g, (sign) => (sign === "[" ? "[lb]" : "[rb]"));
    literal = "";
  });
  return { text: text + stripTags(literal), bbcode: bbcode + literal };
}
