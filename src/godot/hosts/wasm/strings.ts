import { VariantType } from "../../variant-type.js";
import type { CFunction, Codec, EngineMemory } from "./engine-memory.js";

/** Longer text goes through the heap, not the stack. */
const LONGEST_ON_STACK = 4096;
/** Making a StringName is slow, and games pass the same few. The cap keeps made-up names from piling up. */
const MOST_KEPT_NAMES = 1024;
const MOST_KEPT_PATHS = 64;
const REPLACEMENT_CHARACTER = 0xfffd;

function stringCodec(memory: EngineMemory): Required<Codec<string>> {
  const create = memory.lookUp("string_new_with_utf32_chars_and_len");
  return {
    size: 4,
    destroy: memory.destructorOf(VariantType.string),
    write(at, text) {
      if (text.includes("\0")) throw new TypeError("The engine's strings cannot hold the character U+0000.");
      const { top } = memory;
      const isLong = text.length > LONGEST_ON_STACK;
      const buffer = isLong ? memory.allocate(text.length * 4) : memory.push(text.length * 4);
      const { u32 } = memory.fresh;
      let length = 0;
      for (let unit = 0; unit < text.length; unit++) {
        const code = text.codePointAt(unit) as number;
        if (code > 0xffff) unit++;
        // Half a surrogate pair, as slicing text leaves, would make the engine print an error.
        u32[(buffer >> 2) + length++] = (code & 0x1ff800) === 0xd800 ? REPLACEMENT_CHARACTER : code;
      }
      create(at, buffer, BigInt(length));
      if (isLong) memory.link.free(buffer);
      memory.top = top;
    },
    // A String is a pointer to zero-terminated code points, or null when it is empty.
    read(at) {
      const { u32 } = memory.fresh;
      const start = u32[at >> 2] >> 2;
      if (start === 0) return "";
      const end = u32.indexOf(0, start);
      let text = "";
      for (let from = start; from < end; from += LONGEST_ON_STACK) {
        text += Reflect.apply(String.fromCodePoint, null, u32.subarray(from, Math.min(end, from + LONGEST_ON_STACK)));
      }
      return text;
    },
  };
}

/** A type that the engine converts to and from String. */
function textCodec(
  memory: EngineMemory,
  string: Required<Codec<string>>,
  type: VariantType,
  toStringIndex: number,
): Required<Codec<string>> {
  const fromString = memory.constructorOf(type, 2);
  const toString = memory.constructorOf(VariantType.string, toStringIndex);
  return {
    size: 4,
    destroy: memory.destructorOf(type),
    write: (at, text) =>
      memory.framed(() => {
        const temporary = memory.push(4);
        string.write(temporary, text, 0);
        fromString(at, temporary);
        string.destroy(temporary);
      }),
    read: (at) =>
      memory.framed(() => {
        const temporary = memory.push(4);
        toString(temporary, at);
        const text = string.read(temporary, 0);
        string.destroy(temporary);
        return text;
      }),
  };
}

export class Strings {
  readonly string: Required<Codec<string>>;
  readonly stringName: Required<Codec<string>>;
  readonly nodePath: Required<Codec<string>>;
  readonly #memory: EngineMemory;
  readonly #keptPaths = new Map<string, number>();
  readonly #keptNames = new Map<string, number>();

  constructor(memory: EngineMemory) {
    this.#memory = memory;
    this.string = stringCodec(memory);
    this.stringName = textCodec(memory, this.string, VariantType.stringName, 2);
    this.nodePath = textCodec(memory, this.string, VariantType.nodePath, 3);
  }

  /** A StringName that lives as long as the engine. */
  name(text: string): number {
    return this.#keptNames.get(text) ?? this.#keep(this.#keptNames, this.stringName, text);
  }

  /** A NodePath that lives as long as the engine, while there is room. */
  keptPath(text: string): number | undefined {
    const paths = this.#keptPaths;
    return paths.get(text) ?? (paths.size < MOST_KEPT_PATHS ? this.#keep(paths, this.nodePath, text) : undefined);
  }

  #keep(kept: Map<string, number>, codec: Codec<string>, text: string): number {
    const memory = this.#memory;
    return memory.framed(() => {
      const temporary = memory.push(4);
      codec.write(temporary, text, 0);
      const at = memory.allocate(4);
      memory.setWord(at, memory.word(temporary));
      kept.set(text, at);
      return at;
    });
  }

  /** As `name`, while there is room. */
  keptName(text: string): number | undefined {
    return this.#keptNames.get(text) ?? (this.#keptNames.size < MOST_KEPT_NAMES ? this.name(text) : undefined);
  }

  /** A method of a built-in type. It takes the value, its arguments, the result and the argument count. */
  builtinMethod(type: VariantType, name: string, hash: number): CFunction {
    const find = this.#memory.lookUp("variant_get_ptr_builtin_method");
    return this.#memory.functionAt(find(type, this.name(name), BigInt(hash)));
  }
}
