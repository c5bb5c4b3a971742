import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { VariantType, isValueType, type ValueType } from "../../godot/index.js";
import { valueClasses } from "../../godot/internal.js";

export type Exportable = boolean | number | string | ValueType;

/** How an inspector shows an exported value. */
export interface ExportHints {
  /** The ends of a number's slider. */
  readonly range?: readonly [least: number, greatest: number];
  readonly step?: number;
  /** Whether a number is whole. Default: false, except for enums and flags. */
  readonly integer?: boolean;
  /** The only values: a list of them, or labels with their values, such as a TypeScript enum. */
  readonly enum?: readonly (string | number)[] | Readonly<Record<string, string | number>>;
  /** The labels of a number's bits, lowest first. */
  readonly flags?: readonly string[];
  /** A string is a file's path: any, or one that matches a filter such as `"*.png"`. */
  readonly file?: true | string | readonly string[];
  readonly multiline?: boolean;
  /** Whether a colour's alpha can be edited. Default: true. */
  readonly alpha?: boolean;
  /** The heading that it stands under. */
  readonly group?: string;
}

export interface ExportChoice {
  readonly label: string;
  readonly value: string | number;
}

/** What a default and its hints amount to. */
export interface ExportInfo {
  readonly defaultValue: Exportable;
  readonly hints: ExportHints;
  readonly variantType: VariantType;
  /** The values of an enum, or the bits of flags. Otherwise empty. */
  readonly choices: readonly ExportChoice[];
  /** The engine's `PropertyHint`, and the text that goes with it. */
  readonly hint: number;
  readonly hintString: string;
}

const HINT = { none: 0, range: 1, enum: 2, flags: 6, file: 13, multiline: 18, noAlpha: 21 };

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isText = (value: unknown): value is string => typeof value === "string";
const isFlag = (value: unknown): boolean => typeof value === "boolean";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.length > 0 && value.every(isText);
const isColor = (value: unknown): boolean => isValueType(value) && value.variantType === VariantType.color;
const isRange = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && value.every(isNumber) && value[0] < value[1];

type Rule = [suits: (defaultValue: unknown) => boolean, isValid: (hint: unknown) => boolean, expected: string];

const RULES: Record<keyof ExportHints, Rule> = {
  range: [isNumber, isRange, "[least, greatest]"],
  step: [isNumber, (step) => isNumber(step) && step > 0, "a number above 0"],
  integer: [isNumber, isFlag, "true or false"],
  enum: [(value) => isNumber(value) || isText(value), (all) => typeof all === "object" && !!all, "a list or an enum"],
  flags: [isNumber, (labels) => isTexts(labels) && (labels as []).length <= 31, "a list of 1 to 31 labels"],
  file: [isText, (filter) => filter === true || isText(filter) || isTexts(filter), 'true or filters such as "*.png"'],
  multiline: [isText, isFlag, "true or false"],
  alpha: [isColor, isFlag, "true or false"],
  group: [() => true, isText, "a string"],
};

function checkHints(defaultValue: Exportable, hints: ExportHints): void {
  for (const [name, hint] of Object.entries(hints)) {
    if (!Object.hasOwn(RULES, name))
      throw new TypeError(`there is no hint "${name}".${didYouMean(name, Object.keys(RULES))}`);
    if (hint === undefined) continue;
    const [suits, isValid, expected] = RULES[name as keyof ExportHints];
    if (!suits(defaultValue)) throw new TypeError(`the hint "${name}" does not suit ${describe(defaultValue)}.`);
    if (!isValid(hint)) throw new TypeError(`${name} must be ${expected}, not ${describe(hint)}.`);
  }
  const [one, other] = (["range", "enum", "flags", "file", "multiline"] as const).filter((name) => hints[name]);
  if (other) throw new TypeError(`the hints "${one}" and "${other}" do not go together.`);
  const { range } = hints;
  if (range && !(Number(defaultValue) >= range[0] && Number(defaultValue) <= range[1]))
    throw new RangeError(`the default ${defaultValue} is outside the range ${describe(range)}.`);
}

function choicesOf({ enum: values, flags }: ExportHints): ExportChoice[] {
  if (flags) return flags.map((label, bit) => ({ label, value: 2 ** bit }));
  if (Array.isArray(values)) return values.map((value) => ({ label: String(value), value }));
  const labelled = (values ?? {}) as Record<string, string | number>;
  // A numeric TypeScript enum also maps each number back to its label.
  const isReverse = (label: string): boolean => labelled[labelled[label]] === Number(label);
  return Object.entries(labelled).flatMap(([label, value]) => (isReverse(label) ? [] : [{ label, value }]));
}

function variantTypeOf(value: unknown, hints: ExportHints): VariantType {
  if (isValueType(value)) return value.variantType;
  if (isText(value)) return VariantType.string;
  if (isFlag(value)) return VariantType.bool;
  if (isNumber(value)) return hints.integer || hints.enum || hints.flags ? VariantType.int : VariantType.float;
  throw new TypeError(`the default must be a boolean, number, string or value type, not ${describe(value)}.`);
}

function engineHint(hints: ExportHints, choices: readonly ExportChoice[]): [number, string] {
  const { range, step, file } = hints;
  // The engine has no way to quote its separators.
  const listed = choices.map(({ label, value }) => (isText(value) ? value : `${label.replace(/[,:]/g, " ")}:${value}`));
  if (range) return [HINT.range, [...range, ...(step ? [step] : [])].join(",")];
  if (hints.flags) return [HINT.flags, listed.join(",")];
  if (hints.enum && !choices.some(({ value }) => /[,:]/.test(String(value)))) return [HINT.enum, listed.join(",")];
  if (file) return [HINT.file, file === true ? "" : [file].flat().join(",")];
  return [hints.multiline ? HINT.multiline : hints.alpha === false ? HINT.noAlpha : HINT.none, ""];
}

/** Checks a value against an export's type, and turns a tuple or a colour's name into the value type. */
export function checkedValue({ variantType, hints, choices }: ExportInfo, value: unknown): Exportable {
  const Value = valueClasses[variantType];
  if (Value) return Value.from(value as never) as Exportable;
  const demand = (isMet: boolean, expected: string): void => {
    if (!isMet) throw new TypeError(`expected ${expected}, got ${describe(value)}`);
  };
  if (hints.enum) {
    const values = choices.map((choice) => choice.value);
    demand(values.includes(value as string), `one of ${listChoices(values.map(String))}`);
  }
  if (variantType === VariantType.bool) demand(isFlag(value), "a boolean");
  if (variantType === VariantType.string) demand(isText(value), "a string");
  if (variantType === VariantType.float) demand(isNumber(value), "a number");
  if (variantType === VariantType.int) demand(Number.isInteger(value), "a whole number");
  return value as Exportable;
}

export function exportInfo(defaultValue: Exportable, hints: ExportHints): ExportInfo {
  const variantType = variantTypeOf(defaultValue, hints);
  checkHints(defaultValue, hints);
  const choices = choicesOf(hints);
  const [hint, hintString] = engineHint(hints, choices);
  return { defaultValue, hints, variantType, choices, hint, hintString };
}
