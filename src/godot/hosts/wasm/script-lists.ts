// The C structures in which a script instance lists its properties and methods.
import type { ScriptMethod, ScriptProperty } from "../../script-instance.js";
import { VariantType } from "../../variant-type.js";
import type { EngineMemory } from "./engine-memory.js";
import type { Strings } from "./strings.js";

const PROPERTY_WORDS = 6;
const METHOD_WORDS = 7 + PROPERTY_WORDS;
const NIL_IS_VARIANT = 1 << 17;
const NORMAL_METHOD = 1;

const anyValue = (name: string): ScriptProperty => ({ name, type: VariantType.nil, usage: NIL_IS_VARIANT });

export class ScriptLists {
  readonly #memory: EngineMemory;
  readonly #strings: Strings;
  /** Classes have few hints, so they are kept for good, as names are. */
  readonly #hints = new Map<string, number>();

  constructor(memory: EngineMemory, strings: Strings) {
    this.#memory = memory;
    this.#strings = strings;
  }

  /** One block of the engine's heap, which the caller frees. */
  properties(list: readonly ScriptProperty[]): number {
    const words = list.flatMap((property) => this.#words(property));
    return this.#block(words.length, () => words);
  }

  /** As `properties`. All methods share the one list of parameters that follows them. */
  methods(methods: ReadonlyMap<string, ScriptMethod>): number {
    const most = Math.max(0, ...Array.from(methods.values(), (method) => method.argumentCount));
    const parameters = Array.from({ length: most }, (_, at) => this.#words(anyValue(`argument_${at + 1}`))).flat();
    const result = this.#words(anyValue(""));
    const length = methods.size * METHOD_WORDS;
    return this.#block(length + parameters.length, (block) => [
      ...[...methods].flatMap(([name, { argumentCount }]) => [
        ...[this.#strings.name(name), ...result, NORMAL_METHOD, 0],
        ...[argumentCount, block + length * 4, 0, 0],
      ]),
      ...parameters,
    ]);
  }

  #block(length: number, fill: (block: number) => number[]): number {
    const block = this.#memory.allocate(length * 4 + 4);
    const words = fill(block);
    this.#memory.fresh.u32.set(words, block >> 2);
    return block;
  }

  #words({ type, name, className = "", hint = 0, hintString = "", usage }: ScriptProperty): number[] {
    let text = this.#hints.get(hintString);
    if (text === undefined) {
      this.#strings.string.write((text = this.#memory.allocate(4)), hintString, 0);
      this.#hints.set(hintString, text);
    }
    return [type, this.#strings.name(name), this.#strings.name(className), hint, text, usage];
  }
}
