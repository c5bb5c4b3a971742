export const PLACEHOLDER = /\{([\p{L}\p{N}_$]+)\}/gu;

/** A value that is trusted to hold BBCode. Made by `BBCode`. */
export class TrustedBBCode<Source = unknown> {
  constructor(readonly source: Source) {}
}

/** What takes the place of a placeholder. */
export interface Filling {
  name: string;
  text: string;
  /** Whether its tags count. */
  bbcode: boolean;
}

const PAIRED_TAGS =
  "b|i|u|s|code|p|center|left|right|fill|indent|url|hint|font|font_size|dropcap|opentype_features|otf|lang|color|" +
  "bgcolor|fgcolor|outline_size|outline_color|table|cell|ul|ol|pulse|wave|tornado|shake|fade|rainbow";

const BRACKETS = /\[[^[\]]*\]/g;
const SIGNS: Record<string, string | undefined> = { "[lb]": "[", "[rb]": "]", "[br]": "\n" };
let engineTag: RegExp | undefined;

/** Drops the engine's own tags. Other brackets, as in `[Leave]`, are text. */
export function stripTags(bbcode: string): string {
  const tag = (engineTag ??= new RegExp(`^\\[/?(${PAIRED_TAGS}|hr)(\\]|=| [^\\]]*=)`));
  return bbcode
    .replace(/\[img\b[^[\]]*\][^[\]]*\[\/img\]/g, "")
    .replace(BRACKETS, (found) => SIGNS[found] ?? (tag.test(found) ? "" : found));
}

/** Escapes each `[` that this text leaves open, so that the value after it cannot complete a tag. */
function closeBrackets(literal: string): string {
  return literal.replace(/\[(?![^[\]]*\])/g, "[lb]");
}

/** Fills a template, as plain text and as BBCode in which the values stay text. */
export function fillTemplate(template: string, values: readonly Filling[]): { text: string; bbcode: string } {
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
