import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { Node, Resource, VariantType, isValueType, type ValueType } from "../../godot/index.js";
import { ENGINE_NAME, inherits, valueClasses, type EngineClass } from "../../godot/internal.js";

/** What an exported value can hold. */
export type Exportable = boolean | number | string | ValueType | Resource | Node | null | readonly Exportable[];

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

/** One value of an exported enum, or one bit of exported flags, with its label. */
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
  /** The class of an exported resource or node. */
  readonly objectClass?: abstract new (...args: never[]) => Resource | Node;
  /** What an exported array holds, unless its default is empty. */
  readonly element?: ExportInfo;
}

const HINT = {
  none: 0,
  range: 1,
  enum: 2,
  flags: 6,
  file: 13,
  multiline: 18,
  noAlpha: 21,
  resource: 17,
  typedArray: 23,
  node: 34,
};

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
  throw new TypeError(
    `the default must be a boolean, number, string or value type, a class of resource or node, or an array, not ${describe(value)}.`,
  );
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
export function checkedValue(
  { variantType, hints, choices, objectClass, element }: ExportInfo,
  value: unknown,
): Exportable {
  const Value = valueClasses[variantType];
  if (Value) return Value.from(value as never) as Exportable;
  const demand = (isMet: boolean, expected: string): void => {
    if (!isMet) throw new TypeError(`expected ${expected}, got ${describe(value)}`);
  };
  if (objectClass) demand(value === null || value instanceof objectClass, `a ${objectClass.name} or null`);
  if (variantType === VariantType.array) {
    demand(Array.isArray(value), "an array");
    return Object.freeze((value as Exportable[]).map((item) => (element ? checkedValue(element, item) : item)));
  }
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

function objectInfo(objectClass: NonNullable<ExportInfo["objectClass"]>, hints: ExportHints): ExportInfo {
  const hintString = (objectClass as unknown as EngineClass)[ENGINE_NAME];
  const hint = inherits(hintString, "Node") ? HINT.node : HINT.resource;
  return { defaultValue: null, hints, variantType: VariantType.object, choices: [], hint, hintString, objectClass };
}

function arrayInfo(items: readonly unknown[], hints: ExportHints): ExportInfo {
  const array = { hints, variantType: VariantType.array, choices: [] };
  if (items.length === 0) return { ...array, defaultValue: [], hint: HINT.none, hintString: "" };
  const element = exportInfo(items[0], {});
  const hintString = `${element.variantType}${element.hint ? `/${element.hint}` : ""}:${element.hintString}`;
  return {
    ...array,
    defaultValue: element.objectClass ? [] : (items as Exportable[]),
    hint: HINT.typedArray,
    hintString,
    element,
  };
}

function isObjectClass(value: unknown): value is NonNullable<ExportInfo["objectClass"]> {
  return (
    typeof value === "function" && [Node, Resource].some((base) => value === base || value.prototype instanceof base)
  );
}

/** `declared` is a default, the class of a resource or node, or an array of either. */
export function exportInfo(declared: unknown, hints: ExportHints): ExportInfo {
  const defaultValue = declared as Exportable;
  if (isObjectClass(declared)) return (checkHints(null, hints), objectInfo(declared, hints));
  if (Array.isArray(declared)) return (checkHints(defaultValue, hints), arrayInfo(declared, hints));
  const variantType = variantTypeOf(defaultValue, hints);
  checkHints(defaultValue, hints);
  const choices = choicesOf(hints);
  const [hint, hintString] = engineHint(hints, choices);
  return { defaultValue, hints, variantType, choices, hint, hintString };
}
