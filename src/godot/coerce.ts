import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { inherits } from "./api-table.js";
import { EngineObject, engineClassName } from "./engine-object.js";
import { enumCoercer } from "./enums.js";
import { packedCoercer, packedLayouts } from "./packed.js";
import { typeSpec, type TypeSpec } from "./type-spec.js";
import { valueClasses } from "./value-classes.js";
import { IS_SIGNAL, TypedVariant, assertAlive, variantTypeOf, variantValueOf } from "./variant.js";
import { VariantType } from "./variant-type.js";

/** Checks a user's value and returns the one form that hosts take. */
export type Coercer = (value: unknown) => unknown;

function mismatch(expected: string, value: unknown): never {
  throw new TypeError(`expected ${expected}, got ${describe(value)}`);
}

const toBool: Coercer = (value) => (typeof value === "boolean" ? value : mismatch("a boolean", value));
const toFloat: Coercer = (value) => (typeof value === "number" ? value : mismatch("a number", value));
const toText: Coercer = (value) => (typeof value === "string" ? value : mismatch("a string", value));
const toCallable: Coercer = (value) =>
  typeof value === "function" || value === null ? value : mismatch("a function", value);
const toSignal: Coercer = (value) =>
  value === null || IS_SIGNAL in Object(value) ? value : mismatch("a signal", value);
const toArray = (value: unknown): unknown[] => (Array.isArray(value) ? value : mismatch("an array", value));
const toDictionary: Coercer = (value) =>
  value instanceof Map || isPlainObject(value) ? value : mismatch("a plain object or a Map", value);

function toVariant(value: unknown): unknown {
  variantTypeOf(value);
  return value;
}

/** A fraction is cut off, as GDScript does. A number too large to be exact is refused. */
function intCoercer([least, greatest]: readonly [bigint, bigint]): Coercer {
  // The engine's scripts pass -1 for "all bits" of a 32-bit mask, and so does JavaScript's ~.
  const lowest = greatest === 0xffffffffn ? -0x80000000n : least;
  const [low, high] = [
    Math.max(Number(lowest), -Number.MAX_SAFE_INTEGER),
    Math.min(Number(greatest), Number.MAX_SAFE_INTEGER),
  ];
  return (value) => {
    if (typeof value === "number" && value >= low && value <= high) return Math.trunc(value);
    if (typeof value === "bigint" && value >= lowest && value <= greatest) return value;
    const advice = high === Number.MAX_SAFE_INTEGER ? " (a bigint beyond 2^53)" : "";
    return mismatch(`an integer from ${least} to ${greatest}${advice}`, value);
  };
}

function objectCoercer(className: string, isRequired: boolean): Coercer {
  const accepted = new Set<unknown>();
  return (value) => {
    if (value instanceof EngineObject) {
      if (!accepted.has(value.constructor) && inherits(engineClassName(value), className))
        accepted.add(value.constructor);
      if (accepted.has(value.constructor)) return (assertAlive(value), value);
    }
    return value === null && !isRequired
      ? null
      : mismatch(`${/^[AEIO]/.test(className) ? "an" : "a"} ${className}`, value);
  };
}

function create(spec: TypeSpec): Coercer {
  const Value = valueClasses[spec.variant];
  const layout = packedLayouts[spec.variant];
  if (Value) return (value) => Value.from(value as never);
  if (layout) return packedCoercer(layout);
  if (spec.enumName) return enumCoercer(spec.enumName, spec.isBitField === true);
  if (spec.range) return intCoercer(spec.range);
  if (spec.className) return objectCoercer(spec.className, spec.isRequired === true);
  const element = spec.element;
  if (element) return (value) => Array.from(toArray(value), (item) => asVariant(element, item));
  switch (spec.variant) {
    case VariantType.nil:
      return toVariant;
    case VariantType.bool:
      return toBool;
    case VariantType.float:
      return toFloat;
    case VariantType.callable:
      return toCallable;
    case VariantType.signal:
      return toSignal;
    case VariantType.array:
      return toArray;
    case VariantType.dictionary:
      return toDictionary;
    case VariantType.packedStringArray:
      return (value) => Array.from(toArray(value), toText);
    default:
      return toText;
  }
}

const coercers = new Map<TypeSpec, Coercer>();

export function coercerFor(spec: TypeSpec): Coercer {
  let coercer = coercers.get(spec);
  if (!coercer) coercers.set(spec, (coercer = create(spec)));
  return coercer;
}

/** Checks a value against a type, and makes it cross a Variant slot as that type. */
export function asVariant(spec: TypeSpec, value: unknown): unknown {
  if (spec.variant === VariantType.nil) return toVariant(value);
  const coerced = coercerFor(spec)(variantValueOf(value));
  return spec.className || coerced === null ? coerced : new TypedVariant(spec.variant, coerced);
}

/**
 * Says which type a value has in a Variant slot, where JavaScript cannot: `variant("float", 1)`,
 * `variant("stringName", "jump")`, `variant("packedVector2Array", [[0, 0], [8, 0]])`.
 */
export function variant(type: Exclude<keyof typeof VariantType, "nil" | "object">, value: unknown): unknown {
  if (!Object.hasOwn(VariantType, type)) mismatch("the name of a Variant type", type);
  return asVariant(typeSpec(type === "int" ? "i64" : type), value);
}
