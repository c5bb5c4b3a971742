import type { ReadonlySignal } from "@preact/signals-core";
import { describe } from "../../common/describe.js";
import { COUNT, PLACEHOLDER, TrustedBBCode } from "../../i18n/format/index.js";
import type { DialogState } from "../runner/state.js";

/** A signal, or a function of the dialog's state. Either is read when the script reaches it. */
export type DialogSource<T> = ReadonlySignal<T> | ((state: DialogState) => T);

type Printable = string | number | boolean | bigint | null | undefined;

type Markup = TrustedBBCode<string | DialogSource<string>>;

type Value = Printable | DialogSource<Printable> | Markup;

/** What `${…}` may hold. `${{ hero }}` names the placeholder for translators. */
export type PhraseValue = Value | Readonly<Record<string, Value>>;

/** Text with placeholders, such as `Hello, {hero}`, and where their values come from. */
export class Phrase {
  constructor(
    readonly template: string,
    readonly slots: ReadonlyArray<{ readonly name: string; readonly value: Value }>,
    /** The template for every count but one. */
    readonly plural?: string,
  ) {}
}

/** The text of a line, a choice or a speaker's name. A signal or function is one interpolated value. */
export type DialogText = string | Phrase | DialogSource<string>;

export function isSource(value: unknown): value is DialogSource<never> {
  return typeof value === "function" || (typeof value === "object" && value !== null && "peek" in value);
}

export function readSource<T>(source: T | DialogSource<T>, state: DialogState): T {
  if (!isSource(source)) return source as T;
  return typeof source === "function" ? source(state) : source.peek();
}

function isValue(value: unknown): value is Value {
  return typeof value !== "object" || value === null || value instanceof TrustedBBCode || isSource(value);
}

function nameValue(value: PhraseValue, index: number): [string, Value] {
  if (isValue(value)) return [String(index), value];
  const entries = Array.isArray(value) ? [] : Object.entries(value);
  if (entries.length === 1 && isValue(entries[0][1]) && `{${entries[0][0]}}`.replace(PLACEHOLDER, "") === "") {
    return entries[0];
  }
  throw new TypeError(
    `A dialog text cannot show ${describe(value)}. Give a value, a signal or a function, or name one as \${{ hero }}.`,
  );
}

/**
 * Text with values that are read when it is reached.
 *
 * @example Choice(phrase`Pay ${{ price }} gold`, Jump("paid"))
 */
export function phrase(literals: TemplateStringsArray, ...values: PhraseValue[]): Phrase {
  const slots: Array<{ name: string; value: Value }> = [];
  let template = literals[0];
  values.forEach((given, index) => {
    const [wanted, value] = nameValue(given, index);
    let name = wanted;
    const isTaken = (): boolean =>
      literals.some((literal) => literal.includes(`{${name}}`)) ||
      slots.some((slot) => slot.name === name && slot.value !== value);
    while (isTaken()) name += "_";
    if (!slots.some((slot) => slot.name === name)) slots.push({ name, value });
    template += `{${name}}${literals[index + 1]}`;
  });
  return new Phrase(template, slots);
}

/**
 * A text with a plural. The value named `count` picks the form, and a translation has as many as its language needs.
 *
 * @example Guard(plural("You owe a coin.", phrase`You owe ${{ count: debt }} coins.`))
 */
export function plural(one: string | Phrase, many: string | Phrase): Phrase {
  const [first, second] = [one, many].map((text) => toPhrase(text, "plural"));
  const slots = [...first.slots];
  for (const slot of second.slots) {
    const twin = slots.find(({ name }) => name === slot.name);
    if (!twin) slots.push(slot);
    else if (/^\d/.test(slot.name) && twin.value !== slot.value) {
      throw new TypeError(
        `The forms of "${first.template}" differ in {${slot.name}}. Name their values, as \${{ hero }}.`,
      );
    }
  }
  if (slots.some(({ name }) => name === COUNT)) return new Phrase(first.template, slots, second.template);
  throw new TypeError(`The plural of "${first.template}" needs a value named count, as in \${{ count: apples }}.`);
}

/** Lets an interpolated value through as BBCode. Never give it what a player typed. */
export function BBCode(source: string | DialogSource<string>): Markup {
  return new TrustedBBCode(source);
}

export function toPhrase(text: DialogText, owner: string): Phrase {
  if (text instanceof Phrase) return text;
  if (typeof text === "string") return new Phrase(text, []);
  if (isSource(text)) return new Phrase("{0}", [{ name: "0", value: text }]);
  throw new TypeError(`${owner} takes text, a phrase\`…\`, a signal or a function, not ${describe(text)}.`);
}
