import type { EngineObject } from "../../engine-object.js";
import { EngineSignal } from "../../engine-signal.js";
import type { TypedArray } from "../../packed.js";
import { VariantType } from "../../variant-type.js";
import {
  assertNesting,
  dictionaryOf,
  entriesOf,
  variantTypeOf,
  variantValueOf,
  type DictionaryLike,
} from "../../variant.js";
import { lazy, nativeClass, nativeMethod, nativeType, type NativeClass } from "./bindings.js";
import { bridge, callBridge } from "./bridge.js";
import { callableCodec } from "./callables.js";
import { nativeOf, wrapperOf } from "./objects.js";
import { bufferOf, typedArrayOf, valueCodecs, type Codec } from "./value-codecs.js";

const NativeArray = nativeClass("Array");
const NativeObject = nativeClass("Object");
const NativeSignal = nativeClass("Signal");
const append = nativeMethod("Array", "push_back");
const sizeOf = nativeMethod<number>("Array", "size");
const keysOf = nativeMethod("Dictionary", "keys");
const valuesOf = nativeMethod("Dictionary", "values");
const signalObject = nativeMethod("Signal", "get_object");
const signalName = nativeMethod<string>("Signal", "get_name");

/** GodotJS takes a number for an int only if it is stored as 32 bits, which arithmetic does not promise. */
function encodeInt(value: number | bigint): number | bigint {
  return typeof value === "number" && (value | 0) === value ? value | 0 : BigInt.asIntN(64, BigInt(value));
}

/** Adds a value to a native array as exactly this type, or for `nil` as the type that it has. */
export function pushAs(list: object, slot: VariantType, given: unknown, depth = 0): void {
  const type = slot === VariantType.nil ? variantTypeOf(given) : slot;
  const value = variantValueOf(given) ?? null;
  const codec = codecs[type];
  const native = codec ? codec.encode(value as never, depth) : value;
  if (type === VariantType.float || type === VariantType.string || type === VariantType.stringName) {
    callBridge("push", list, native, type);
  } else if (type === VariantType.packedVector4Array) callBridge("push", list, bufferOf(value as TypedArray), type);
  else append(list, native);
}

export function newList(): object {
  return new (NativeArray())();
}

export function encodeList(items: readonly unknown[], depth = 0): object {
  assertNesting(depth + 1);
  const list = newList();
  for (const item of items) pushAs(list, VariantType.nil, item, depth + 1);
  return list;
}

function decodeList(list: unknown, depth: number): unknown[] {
  assertNesting(depth + 1);
  const items = new Array<unknown>(sizeOf(list));
  for (let at = 0; at < items.length; at++) items[at] = decode(callBridge("item", list, at), depth + 1);
  return items;
}

function encodeDictionary(dictionary: DictionaryLike, depth: number): unknown {
  assertNesting(depth + 1);
  const [keys, values] = [newList(), newList()];
  for (const [key, value] of entriesOf(dictionary)) {
    pushAs(keys, VariantType.nil, key, depth + 1);
    pushAs(values, VariantType.nil, value, depth + 1);
  }
  return callBridge("zip", keys, values);
}

function decodeSignal(native: unknown): EngineSignal | null {
  const object = wrapperOf(signalObject(native));
  return object && new EngineSignal(object, signalName(native));
}

/** Undefined for the types that are the same on both sides. */
export const codecs: Partial<Record<VariantType, Codec>> = {
  ...valueCodecs,
  [VariantType.int]: { encode: encodeInt, decode: (value) => value },
  [VariantType.object]: { encode: (object: EngineObject | null) => nativeOf(object), decode: wrapperOf },
  [VariantType.callable]: callableCodec({ encode, encodeList, decode }),
  [VariantType.signal]: {
    className: "Signal",
    encode: (signal: EngineSignal | null) =>
      signal && nativeOf(signal.object)
        ? new (NativeSignal())(nativeOf(signal.object), signal.name)
        : new (NativeSignal())(),
    decode: decodeSignal,
  },
  [VariantType.array]: { className: "Array", encode: encodeList, decode: decodeList },
  [VariantType.dictionary]: {
    className: "Dictionary",
    encode: encodeDictionary,
    decode: (native, depth) => dictionaryOf(decodeList(keysOf(native), depth), decodeList(valuesOf(native), depth)),
  },
};

const codecsByPrototype = lazy(() => {
  const wrapped = Object.values(codecs).filter((codec) => codec.className);
  return new Map(wrapped.map((codec) => [(nativeType(codec.className as string) as NativeClass).prototype, codec]));
});

/** GodotJS's form of any value. On its own, outside an array, a whole float becomes an int there. */
export function encode(value: unknown): unknown {
  const type = variantTypeOf(value);
  if (type === VariantType.packedVector4Array) throw new TypeError("GodotJS has no form for a PackedVector4Array.");
  const codec = codecs[type];
  return codec ? codec.encode(variantValueOf(value) as never, 0) : (variantValueOf(value) ?? null);
}

export function isNativeObject(value: unknown): value is object {
  return value instanceof NativeObject();
}

function decodeHeld(): unknown {
  const held = callBridge("take_held");
  return typeof held === "string" ? BigInt(held) : typedArrayOf(VariantType.packedVector4Array, held);
}

/** gdview's form of any value from GodotJS. A JavaScript value that is none of the engine's stays as it is. */
export function decode(native: unknown, depth = 0): unknown {
  if (typeof native !== "object" || native === null) return native ?? null;
  if (isNativeObject(native)) return native === bridge() ? decodeHeld() : wrapperOf(native);
  const codec = codecsByPrototype().get(Object.getPrototypeOf(native));
  return codec ? codec.decode(native as never, depth) : native;
}
