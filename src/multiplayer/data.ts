// The data that may travel between peers, and its size.
import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { VariantType, isValueType } from "../godot/index.js";
import { TypedVariant, variantTypeOf } from "../godot/internal.js";
import { Refusal } from "./dropped.js";
import { DEEPEST } from "./limits.js";

/** Every value counts for this many bytes, and a string or a typed array for its length besides. */
const VALUE = 8;

/** What is known of each array and object of replicated state. They are frozen, so it stays true. */
const sealed = new WeakMap<object, { readonly size: number; readonly height: number }>();

/** How many levels the value that `measure` last returned from has. */
let height = 0;

function leafSize(value: unknown): number {
  if (typeof value === "bigint" || ArrayBuffer.isView(value)) {
    variantTypeOf(value);
    return VALUE + (typeof value === "bigint" ? 0 : value.byteLength);
  }
  throw new Refusal("data", `${describe(value)} cannot travel between peers. Only plain data and value types can.`);
}

function partsOf(value: unknown, isState: boolean): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (isPlainObject(value)) {
    if (Object.hasOwn(value, "__proto__")) throw new Refusal("data", 'a key cannot be "__proto__".');
    return [...Object.keys(value), ...Object.values(value)];
  }
  if (isState) return undefined;
  if (value instanceof TypedVariant) return [value.value];
  return value instanceof Map ? [...value.keys(), ...value.values()] : undefined;
}

function measure(value: unknown, depth: number, isState: boolean): number {
  height = 0;
  if (typeof value === "string") return VALUE + value.length;
  if (typeof value === "number" || typeof value === "boolean" || value === null || value === undefined) return VALUE;
  if (isValueType(value) && value.variantType !== VariantType.rid) return 2 * VALUE;
  const known = sealed.get(value);
  if (known && depth + known.height <= DEEPEST) return ((height = known.height), known.size);
  const parts = partsOf(value, isState);
  if (!parts) return leafSize(value);
  if (depth >= DEEPEST) throw new Refusal("size", `it nests deeper than ${DEEPEST} levels, or contains itself.`);
  let [size, tallest] = [VALUE, 0];
  for (const part of parts) {
    size += measure(part, depth + 1, isState);
    tallest = Math.max(tallest, height);
  }
  height = tallest + 1;
  if (isState) sealed.set(Object.freeze(value), { size, height });
  return size;
}

function within(size: number, most: number): number {
  if (size <= most) return size;
  throw new Refusal("size", `it holds ${size} bytes, and the limit is ${most}.`);
}

/** Throws unless these arguments may travel. */
export function checkArguments(args: readonly unknown[], most: number): void {
  let size = 0;
  for (let at = 0; at < args.length; at++) size += measure(args[at], 0, false);
  within(size, most);
}

/** Throws unless this may be replicated. Freezes it, since a change in place would go unsent, and gives its size. */
export function seal(value: unknown, most = Infinity): number {
  return within(measure(value, 0, true), most);
}

/** Whether an array or an object is part of replicated state. */
export function isSealed(value: unknown): boolean {
  return sealed.has(value as object);
}

/** The engine would turn a field that is undefined into one that is null. */
export function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (isValueType(value) || !isPlainObject(value)) return value;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([key, field]) => [key, withoutUndefined(field)]));
}
