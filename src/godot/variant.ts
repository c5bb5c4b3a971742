import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { EngineObject } from "./engine-object.js";
import { host } from "./host.js";
import { packedTypeOf } from "./packed.js";
import { isValueType } from "./values/index.js";
import { VariantType } from "./variant-type.js";

/** A dictionary from the engine. One with a key that is no string arrives as a `Map`. */
export type Dictionary = Record<string, unknown>;
/** What the engine takes as a dictionary: a plain object, or a `Map` where keys are not all strings. */
export type DictionaryLike = Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown>;
/** A function for the engine to call. */
export type Callable = (...args: never[]) => unknown;

/** How deep arrays and dictionaries may nest. It also stops one that contains itself. */
export const DEEPEST_NESTING = 100;

/** A value together with the Variant type that it must cross as. `variant` makes one. */
export class TypedVariant {
  constructor(
    readonly type: VariantType,
    readonly value: unknown,
  ) {}
}

/** Marks `EngineSignal`, which this file must not import. */
export const IS_SIGNAL = Symbol("engine signal");

export function assertAlive(object: EngineObject): void {
  if (!host().isAlive(object))
    throw new Error(`this ${object.constructor.name} has been freed. Check isAlive() first.`);
}

function objectTypeOf(value: object): VariantType | undefined {
  if (value instanceof EngineObject) {
    assertAlive(value);
    return VariantType.object;
  }
  if (value instanceof TypedVariant) return value.type;
  if (isValueType(value)) return value.variantType;
  if (Array.isArray(value)) return VariantType.array;
  if (value instanceof Map || isPlainObject(value)) return VariantType.dictionary;
  return IS_SIGNAL in value ? VariantType.signal : packedTypeOf(value);
}

/** The type that a value crosses as in a Variant slot. Throws for one that cannot cross. */
export function variantTypeOf(value: unknown): VariantType {
  if (value === null || value === undefined) return VariantType.nil;
  if (typeof value === "number") return Number.isSafeInteger(value) ? VariantType.int : VariantType.float;
  if (typeof value === "string") return VariantType.string;
  if (typeof value === "boolean") return VariantType.bool;
  if (typeof value === "function") return VariantType.callable;
  if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) === value) return VariantType.int;
    throw new TypeError(`${value} does not fit the engine's 64-bit integers`);
  }
  const type = typeof value === "object" ? objectTypeOf(value) : undefined;
  if (type !== undefined) return type;
  throw new TypeError(
    `${describe(value)} cannot cross into the engine. Pass plain data, value types or engine objects.`,
  );
}

export function variantValueOf(value: unknown): unknown {
  return value instanceof TypedVariant ? value.value : value;
}

export function assertNesting(depth: number): void {
  if (depth > DEEPEST_NESTING) {
    throw new TypeError(`arrays and dictionaries nest deeper than ${DEEPEST_NESTING} levels, or contain themselves`);
  }
}

/** For hosts: the JavaScript form of a dictionary. */
export function dictionaryOf(keys: readonly unknown[], values: readonly unknown[]): Dictionary | Map<unknown, unknown> {
  const entries = keys.map((key, at) => [key, values[at]] as const);
  return keys.every((key) => typeof key === "string") ? Object.fromEntries(entries) : new Map(entries);
}

/** For hosts: the entries of either form of dictionary. */
export function entriesOf(dictionary: DictionaryLike): Iterable<readonly [unknown, unknown]> {
  return dictionary instanceof Map ? dictionary : Object.entries(dictionary);
}
