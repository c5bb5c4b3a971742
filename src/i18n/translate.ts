import { describe } from "../common/describe.js";
import { checkOptions } from "../common/options.js";
import { ObjectScope } from "../dsl/internal.js";
import { RichTextLabel } from "../godot/index.js";
import { type Bindable, currentOwner, read } from "../reactive/index.js";
import {
  COUNT,
  type Filling,
  PLACEHOLDER,
  TrustedBBCode,
  fillTemplate,
  sourceText,
  stripTags,
} from "./format/index.js";
import { lookUp } from "./lookup.js";

type Printable = string | number | boolean | bigint | null | undefined;

/** What a text's placeholders stand for, by name. */
export type TextValues = Readonly<Record<string, Bindable<Printable> | TrustedBBCode>>;

/** The plural form and the context of a text that `t` translates. */
export interface TextOptions {
  /** The text for every `count` but one. A translation has as many forms as its language needs. */
  readonly plural?: string;
  /** Tells apart texts that read the same and translate differently, such as "Open" on a door and in a menu. */
  readonly context?: string;
  /**
   * Whether the result is BBCode, in which the brackets of values are escaped. Default: whether the text has a tag or is
   * bound to a `RichTextLabel` that reads BBCode.
   */
  readonly bbcode?: boolean;
}

const OPTIONS = ["plural", "context", "bbcode"];

function isForRichText(): boolean {
  const scope = currentOwner();
  return scope instanceof ObjectScope && scope.object instanceof RichTextLabel && scope.object.bbcodeEnabled;
}

function fillingOf(name: string, given: TextValues[string], text: string): Filling {
  const bbcode = given instanceof TrustedBBCode;
  const value = read<unknown>(bbcode ? given.source : given);
  if (typeof value !== "object" || value === null) return { name, text: String(value ?? ""), bbcode };
  throw new TypeError(`t("${text}") cannot show ${describe(value)} as {${name}}. Give text, a number or a signal.`);
}

/**
 * A text in the current `locale`, with its `{placeholders}` filled in. Inside a binding it follows the locale. Where
 * there is no translation, the text itself shows.
 *
 * @example Label$().text(() => t("{count} apple", { count: apples.value }, { plural: "{count} apples" }))
 */
export function t(text: string, values: TextValues = {}, options: TextOptions = {}): string {
  if (typeof text !== "string") throw new TypeError(`t takes a text, not ${describe(text)}.`);
  if (typeof values !== "object" || values === null) {
    throw new TypeError(`t("${text}") takes its values by name, as in { count: 3 }, not ${describe(values)}.`);
  }
  const { plural, context = "" } = checkOptions(options, OPTIONS, "t");
  const names = Object.keys(values);
  const given = read<unknown>(values[COUNT]);
  const count = typeof given === "number" || typeof given === "bigint" ? Number(given) : undefined;
  if (plural !== undefined && count === undefined) {
    throw new TypeError(`t("${text}") has a plural, so its value "count" must be a number, not ${describe(given)}.`);
  }
  const wanted = { text, plural, count, names };
  const template = lookUp([[context, text]], wanted, true) ?? sourceText(wanted);
  if (names.length === 0) return template;

  const fillings = names.map((name) => fillingOf(name, values[name], text));
  const hasTags = (): boolean => stripTags(template) !== template || stripTags(text) !== text;
  if (options.bbcode ?? (hasTags() || isForRichText())) return fillTemplate(template, fillings).bbcode;
  return template.replace(PLACEHOLDER, (all, name) => fillings[names.indexOf(name)]?.text ?? all);
}
