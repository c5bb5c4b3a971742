import { describe } from "../../../common/describe.js";
import { type ReadonlySignal, type Signal, isWritable } from "../../../reactive/index.js";
import { InkList, type Story } from "../format/inkjs.js";
import type { InkValue } from "../names.js";

export function fromInk(value: unknown): InkValue {
  if (value instanceof InkList) return value.orderedItems.map(({ Key }) => Key.itemName ?? "");
  return typeof value === "boolean" || typeof value === "number" ? value : String(value ?? "");
}

export function toInk(value: unknown, story: Story, what: string): boolean | number | string | InkList {
  if (typeof value === "boolean" || typeof value === "string" || Number.isFinite(value)) return value as number;
  if (!Array.isArray(value)) {
    throw new TypeError(`${what} must be a boolean, a number, a string or a list of names, not ${describe(value)}.`);
  }
  return value.reduce((list: InkList, name) => {
    const item = story.listDefinitions?.FindSingleItemListWithName(String(name))?.value;
    if (!item) throw new TypeError(`${what} cannot hold ${describe(name)}: no LIST of the story has such an item.`);
    return list.Union(item);
  }, new InkList());
}

export const isSame = (a: InkValue | undefined, b: InkValue): boolean => JSON.stringify(a) === JSON.stringify(b);

export const readVariable = (story: Story, name: string): InkValue => fromInk(story.variablesState.$(name));

export function writeVariable(story: Story, name: string, value: unknown): void {
  const inkValue = toInk(value, story, name);
  if (!isSame(value as InkValue, readVariable(story, name))) story.variablesState.$(name, inkValue);
}

/** Keeps the game's own signals and the variables that they stand for alike. */
export class LentVariables {
  readonly #given = new Map<string, InkValue>();

  constructor(readonly signals: Readonly<Record<string, ReadonlySignal<InkValue> | undefined>>) {}

  /** Before the story runs. */
  give(story: Story): void {
    for (const [name, signal] of Object.entries(this.signals)) {
      writeVariable(story, name, signal?.peek());
      this.#given.set(name, readVariable(story, name));
    }
  }

  /** After it has run. */
  takeBack(story: Story): void {
    for (const [name, given] of this.#given) {
      const value = readVariable(story, name);
      if (!isSame(given, value)) this.write(name, value);
      this.#given.set(name, value);
    }
  }

  write(name: string, value: InkValue): void {
    const signal = this.signals[name];
    if (!isWritable(signal)) throw new TypeError(`${name} cannot be set: the game's signal for it is read-only.`);
    (signal as Signal<InkValue>).value = value;
  }
}
