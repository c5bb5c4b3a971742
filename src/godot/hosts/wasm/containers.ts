import { markPacked, packedLayouts, type PackedLayout, type TypedArray } from "../../packed.js";
import { assertNesting, dictionaryOf, entriesOf, type DictionaryLike } from "../../variant.js";
import { VariantType } from "../../variant-type.js";
import type { Codec, EngineMemory } from "./engine-memory.js";
import type { Strings } from "./strings.js";
import { VARIANT_SIZE, type Variants } from "./variants.js";

const SIZE_HASH = 3173160232;
const RESIZE_HASH = 848867239;
const KEYS_AND_VALUES_HASH = 4144163970;

const INTERFACE_NAMES: Partial<Record<VariantType, string>> = {
  [VariantType.array]: "array",
  [VariantType.packedByteArray]: "packed_byte_array",
  [VariantType.packedInt32Array]: "packed_int32_array",
  [VariantType.packedInt64Array]: "packed_int64_array",
  [VariantType.packedFloat32Array]: "packed_float32_array",
  [VariantType.packedFloat64Array]: "packed_float64_array",
  [VariantType.packedStringArray]: "packed_string_array",
  [VariantType.packedVector2Array]: "packed_vector2_array",
  [VariantType.packedVector3Array]: "packed_vector3_array",
  [VariantType.packedColorArray]: "packed_color_array",
  [VariantType.packedVector4Array]: "packed_vector4_array",
};

/** What all the engine's arrays have in common: their items lie side by side. */
interface Sequence {
  /** Makes an array of empty items, and returns the address of the first. */
  create(at: number, length: number): number;
  length(at: number): number;
  first(at: number): number;
  destroy(at: number): void;
}

function sequenceOf(memory: EngineMemory, strings: Strings, type: VariantType): Sequence {
  const construct = memory.constructorOf(type, 0);
  const size = strings.builtinMethod(type, "size", SIZE_HASH);
  const resize = strings.builtinMethod(type, "resize", RESIZE_HASH);
  const writableItem = memory.lookUp(`${INTERFACE_NAMES[type]}_operator_index`);
  const item = memory.lookUp(`${INTERFACE_NAMES[type]}_operator_index_const`);
  const destroy = memory.destructorOf(type);
  const result = memory.push(8);
  return {
    destroy,
    create(at, length) {
      construct(at);
      if (length === 0) return 0;
      memory.framed(() => resize(at, memory.pushWords(memory.pushWords(length, 0)), result, 1));
      if (memory.word(result) === 0) return writableItem(at, 0n);
      destroy(at);
      throw new RangeError(`The engine has no memory left for an array of ${length} items.`);
    },
    length: (at) => (size(at, 0, result, 0), memory.word(result)),
    first: (at) => item(at, 0n),
  };
}

function listCodec(sequence: Sequence, size: number, item: Codec): Required<Codec<unknown[]>> {
  return {
    size,
    destroy: sequence.destroy,
    write(at, items, depth) {
      assertNesting(depth + 1);
      const first = sequence.create(at, items.length);
      try {
        for (let index = 0; index < items.length; index++)
          item.write(first + index * item.size, items[index], depth + 1);
      } catch (error) {
        sequence.destroy(at);
        throw error;
      }
    },
    read(at, depth) {
      assertNesting(depth + 1);
      const items = new Array<unknown>(sequence.length(at));
      const first = items.length > 0 ? sequence.first(at) : 0;
      for (let index = 0; index < items.length; index++) items[index] = item.read(first + index * item.size, depth + 1);
      return items;
    },
  };
}

function packedCodec(
  memory: EngineMemory,
  sequence: Sequence,
  type: VariantType,
  layout: PackedLayout,
): Codec<TypedArray> {
  const width = layout.fields?.length ?? 1;
  return {
    size: 8,
    destroy: sequence.destroy,
    write(at, values) {
      const first = sequence.create(at, values.length / width);
      memory.fresh.u8.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), first);
    },
    read(at) {
      const length = sequence.length(at) * width;
      const first = length > 0 ? sequence.first(at) : 0;
      return markPacked(new layout.Array(memory.link.memory.buffer as ArrayBuffer, first, length).slice(), type);
    },
  };
}

function dictionaryCodec(
  memory: EngineMemory,
  strings: Strings,
  variants: Variants,
  array: Required<Codec<unknown[]>>,
): Codec<DictionaryLike> {
  const construct = memory.constructorOf(VariantType.dictionary, 0);
  const destroy = memory.destructorOf(VariantType.dictionary);
  const slotOf = memory.lookUp("dictionary_operator_index");
  const [keys, values] = ["keys", "values"].map((name) => {
    const list = strings.builtinMethod(VariantType.dictionary, name, KEYS_AND_VALUES_HASH);
    return (at: number, depth: number): unknown[] => {
      const result = memory.pushZeroed(4);
      list(at, 0, result, 0);
      try {
        return array.read(result, depth);
      } finally {
        array.destroy(result);
        memory.top = result;
      }
    };
  });
  return {
    size: 4,
    destroy,
    write(at, dictionary, depth) {
      assertNesting(depth + 1);
      const keyAt = memory.push(VARIANT_SIZE);
      construct(at);
      try {
        for (const [key, value] of entriesOf(dictionary)) {
          variants.write(keyAt, key, depth + 1);
          const slot = slotOf(at, keyAt);
          variants.destroy(keyAt);
          // Two keys of a Map can be one key to the engine, and then the slot is taken.
          variants.destroy(slot);
          variants.write(slot, null, 0);
          variants.write(slot, value, depth + 1);
        }
      } catch (error) {
        destroy(at);
        throw error;
      }
      memory.top = keyAt;
    },
    read: (at, depth) => dictionaryOf(keys(at, depth), values(at, depth)),
  };
}

export function containerCodecs(memory: EngineMemory, strings: Strings, variants: Variants): Record<number, Codec> {
  const sequence = (type: VariantType): Sequence => sequenceOf(memory, strings, type);
  const array = listCodec(sequence(VariantType.array), 4, variants);
  const codecs: Record<number, Codec> = {
    [VariantType.array]: array,
    [VariantType.dictionary]: dictionaryCodec(memory, strings, variants, array),
    [VariantType.packedStringArray]: listCodec(sequence(VariantType.packedStringArray), 8, strings.string),
  };
  for (const type of Object.values(VariantType)) {
    const layout = packedLayouts[type];
    if (layout) codecs[type] = packedCodec(memory, sequence(type), type, layout);
  }
  return codecs;
}
