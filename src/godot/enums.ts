import { describe } from "../common/describe.js";
import { didYouMean, listChoices } from "../common/suggest.js";
import { enumRows } from "./generated/table.js";

export type EnumValues = Readonly<Record<string, number>>;

/** Enums that have more values than names. */
const OPEN = /^(Key|JoyButton|JoyAxis|MouseButton|Error|InlineAlignment|MIDIMessage|PropertyHint)$/;

const parsed = new Map<string, EnumValues>();

/** Reads "a b c=8 d", in which a name with no value has the one after the last. */
function readValues(text: string): EnumValues {
  const values: Record<string, number> = {};
  let next = 0;
  for (const word of text.split(" ")) {
    const [name, written] = word.split("=");
    if (written !== undefined) next = Number(written);
    values[name] = next++;
  }
  return values;
}

/** The values of `Node.ProcessMode` or `Key`, by their short camelCase names. */
export function enumValues(enumName: string): EnumValues {
  let values = parsed.get(enumName);
  if (!values) parsed.set(enumName, (values = Object.freeze(readValues(enumRows[enumName]))));
  return values;
}

/** Turns a name or a number, and for a bit field an array of them, into the number. */
export function enumCoercer(enumName: string, isBitField: boolean): (value: unknown) => number {
  const values = enumValues(enumName);
  const byName = new Map<unknown, number>(Object.entries(values));
  const numbers = Object.values(values);
  const [least, greatest] =
    isBitField || OPEN.test(enumName) ? [-1, Infinity] : [Math.min(...numbers), Math.max(...numbers)];

  return function coerce(value: unknown): number {
    const named = typeof value === "string" ? byName.get(value) : undefined;
    if (named !== undefined) return named;
    if (typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= greatest) return value;
    // Some flags lie above bit 31, where the | of numbers would lose them.
    if (isBitField && Array.isArray(value))
      return Number(value.reduce<bigint>((all, flag) => all | BigInt(coerce(flag)), 0n));
    const hint = typeof value === "string" ? didYouMean(value, Object.keys(values)) : "";
    throw new TypeError(`expected a ${enumName} (${listChoices(Object.keys(values))}), got ${describe(value)}.${hint}`);
  };
}
