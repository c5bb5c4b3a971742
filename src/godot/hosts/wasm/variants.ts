import type { EngineObject } from "../../engine-object.js";
import { variantTypeOf, variantValueOf } from "../../variant.js";
import { VariantType } from "../../variant-type.js";
import type { CFunction, Codec, EngineMemory } from "./engine-memory.js";
import type { Objects } from "./objects.js";

export const VARIANT_SIZE = 24;

const CALL_ERRORS = [
  "",
  "there is no such method",
  "an argument has the wrong type",
  "there are too many arguments",
  "there are too few arguments",
  "its object is gone",
  "the method is not const",
];

/** The types that lie in a Variant itself, behind its type, and need no destructor. */
const isInline = (type: VariantType): boolean =>
  (type <= VariantType.quaternion && type !== VariantType.string && type !== VariantType.transform2d) ||
  type === VariantType.color;

/** The codec of Variant itself. Containers hold Variants, so `codecs` is filled in after this is made. */
export class Variants implements Codec {
  readonly size = VARIANT_SIZE;
  readonly destroy: CFunction;
  readonly #memory: EngineMemory;
  readonly #codecs: Record<number, Codec>;
  readonly #fromValue: CFunction[] = [];
  readonly #valueIn: CFunction[] = [];
  readonly #objectIn: (at: number) => EngineObject | null;

  constructor(memory: EngineMemory, objects: Objects, codecs: Record<number, Codec>) {
    this.#memory = memory;
    this.#codecs = codecs;
    this.destroy = memory.lookUp("variant_destroy");
    const constructorOf = memory.lookUp("get_variant_from_type_constructor");
    const getterOf = memory.lookUp("variant_get_ptr_internal_getter");
    for (const type of Object.values(VariantType).slice(1)) {
      this.#fromValue[type] = memory.functionAt(constructorOf(type));
      this.#valueIn[type] = memory.functionAt(getterOf(type));
    }
    // A Variant may outlive its object, so its pointer is not to be trusted. Its id is.
    const idIn = memory.lookUp("variant_get_object_instance_id");
    const fromId = memory.lookUp("object_get_instance_from_id");
    this.#objectIn = (at) => objects.wrap(fromId(idIn(at)));
  }

  write(at: number, value: unknown, depth: number): void {
    const memory = this.#memory;
    const type = variantTypeOf(value);
    if (type === VariantType.nil) return void memory.fresh.u8.fill(0, at, at + VARIANT_SIZE);
    const codec = this.#codecs[type];
    const temporary = memory.push(codec.size);
    codec.write(temporary, variantValueOf(value), depth);
    this.#fromValue[type](at, temporary);
    codec.destroy?.(temporary);
    memory.top = temporary;
  }

  /** The type of a value that `writeInline` takes, or else -1. */
  inlineTypeOf(value: unknown): number {
    const type = variantTypeOf(value);
    return isInline(type) ? type : -1;
  }

  /** As `write`, with no call into the engine, and nothing left to destroy. */
  writeInline(at: number, type: VariantType, value: unknown): void {
    this.#memory.setWord(at, type);
    if (type !== VariantType.nil) this.#codecs[type].write(at + 8, variantValueOf(value), 0);
  }

  read(at: number, depth: number): unknown {
    // A Variant starts with its type, and a float lies in the Variant itself.
    const type = this.#memory.word(at);
    if (type === VariantType.float) return this.#memory.f64[(at >> 3) + 1];
    if (type === VariantType.nil) return null;
    if (type === VariantType.object) return this.#objectIn(at);
    return this.#codecs[type].read(this.#valueIn[type](at), depth);
  }

  /** Reads the arguments of a call from the engine, which are a list of pointers. */
  readList(list: number, count: number): unknown[] {
    const values = new Array<unknown>(count);
    for (let at = 0; at < count; at++) values[at] = this.read(this.#memory.word(list + at * 4), 0);
    return values;
  }

  /** Calls one of the engine's functions that take Variants, give a Variant and report a call error. */
  call(name: string, args: readonly unknown[], invoke: (list: number, result: number, error: number) => void): unknown {
    const memory = this.#memory;
    const error = memory.pushZeroed(12);
    let result = 0;
    let first = 0;
    let written = 0;
    try {
      result = memory.pushZeroed(VARIANT_SIZE);
      const list = memory.push(args.length * 4);
      first = memory.push(args.length * VARIANT_SIZE);
      for (; written < args.length; written++) {
        this.write(first + written * VARIANT_SIZE, args[written], 0);
        memory.setWord(list + written * 4, first + written * VARIANT_SIZE);
      }
      invoke(list, result, error);
      if (memory.word(error) !== 0) throw new TypeError(`${name} failed: ${CALL_ERRORS[memory.word(error)]}.`);
      return this.read(result, 0);
    } finally {
      while (written-- > 0) this.destroy(first + written * VARIANT_SIZE);
      if (result) this.destroy(result);
      memory.top = error;
    }
  }
}
