import { describe } from "../common/describe.js";
import { valueClasses } from "./value-classes.js";
import { Color, Vector2, Vector3, Vector4 } from "./values/index.js";
import { VariantType } from "./variant-type.js";

export type TypedArray = Uint8Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

export interface PackedLayout {
  readonly Array: {
    new (length: number): TypedArray;
    new (buffer: ArrayBuffer, offset: number, length: number): TypedArray;
    readonly BYTES_PER_ELEMENT: number;
  };
  readonly element: VariantType;
  /** The numbers that make one vector or colour. */
  readonly fields?: readonly string[];
}

/** Every packed array but that of strings. */
export const packedLayouts: Partial<Record<VariantType, PackedLayout>> = {
  [VariantType.packedByteArray]: { Array: Uint8Array, element: VariantType.int },
  [VariantType.packedInt32Array]: { Array: Int32Array, element: VariantType.int },
  [VariantType.packedInt64Array]: { Array: BigInt64Array, element: VariantType.int },
  [VariantType.packedFloat32Array]: { Array: Float32Array, element: VariantType.float },
  [VariantType.packedFloat64Array]: { Array: Float64Array, element: VariantType.float },
  [VariantType.packedVector2Array]: { Array: Float32Array, element: VariantType.vector2, fields: ["x", "y"] },
  [VariantType.packedVector3Array]: { Array: Float32Array, element: VariantType.vector3, fields: ["x", "y", "z"] },
  [VariantType.packedColorArray]: { Array: Float32Array, element: VariantType.color, fields: ["r", "g", "b", "a"] },
  [VariantType.packedVector4Array]: { Array: Float32Array, element: VariantType.vector4, fields: ["x", "y", "z", "w"] },
};

const flatTypes = new WeakMap<object, VariantType>();

/** For hosts: notes what a flat array from the engine holds, so that it goes back as the same type. */
export function markPacked<T extends TypedArray>(array: T, type: VariantType): T {
  if (packedLayouts[type]?.fields) flatTypes.set(array, type);
  return array;
}

export function packedTypeOf(value: object): VariantType | undefined {
  if (value instanceof Float32Array) return flatTypes.get(value) ?? VariantType.packedFloat32Array;
  if (value instanceof Uint8Array) return VariantType.packedByteArray;
  if (value instanceof Int32Array) return VariantType.packedInt32Array;
  if (value instanceof BigInt64Array) return VariantType.packedInt64Array;
  return value instanceof Float64Array ? VariantType.packedFloat64Array : undefined;
}

function packNumbers(items: readonly unknown[], { Array: Packed }: PackedLayout): TypedArray {
  const packed = new Packed(items.length);
  const isFloat = packed instanceof Float32Array || packed instanceof Float64Array;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    const stored = packed instanceof BigInt64Array && Number.isSafeInteger(item) ? BigInt(item as number) : item;
    const hasType = typeof stored === (packed instanceof BigInt64Array ? "bigint" : "number");
    if (hasType) packed[at] = stored as never;
    if (!hasType || !(isFloat || packed[at] === stored)) {
      throw new TypeError(`item ${at} does not fit a ${packed.constructor.name}: ${describe(item)}`);
    }
  }
  return packed;
}

/** Accepts the typed array itself, or a plain array of its elements. */
export function packedCoercer(layout: PackedLayout): (value: unknown) => TypedArray {
  const { fields } = layout;
  const Element = valueClasses[layout.element];
  return (value) => {
    if (value instanceof layout.Array) {
      if (!fields || value.length % fields.length === 0) return value;
      throw new TypeError(
        `expected ${fields.length} numbers for each item (${fields.join(", ")}), got ${value.length}`,
      );
    }
    if (!Array.isArray(value)) throw new TypeError(`expected an array or a typed array, got ${describe(value)}`);
    if (!fields || !Element) return packNumbers(value, layout);
    const flat = new Float32Array(value.length * fields.length);
    let at = 0;
    for (const item of value) {
      const element = Element.from(item as never) as Record<string, number>;
      for (const field of fields) flat[at++] = element[field];
    }
    return flat;
  };
}

/** The vectors or colours in a flat array from the engine: `unpack(Vector2, line.points)`. */
export function unpack(type: typeof Vector2, flat: Float32Array): Vector2[];
export function unpack(type: typeof Vector3, flat: Float32Array): Vector3[];
export function unpack(type: typeof Vector4, flat: Float32Array): Vector4[];
export function unpack(type: typeof Color, flat: Float32Array): Color[];
export function unpack(type: { from(like: never): unknown }, flat: Float32Array): unknown[] {
  const width = type === Vector2 ? 2 : type === Vector3 ? 3 : 4;
  const item = (_: unknown, at: number): unknown =>
    type.from([...flat.subarray(at * width, (at + 1) * width)] as never);
  return Array.from({ length: flat.length / width }, item);
}
