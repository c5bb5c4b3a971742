import { markPacked, packedLayouts, type PackedLayout, type TypedArray } from "../../packed.js";
import * as values from "../../values/index.js";
import { VariantType } from "../../variant-type.js";
import { lazy, nativeClass, nativeGlobal, nativeMethod, type NativeFunction } from "./bindings.js";
import { callBridge } from "./bridge.js";

/** How one Variant type goes to GodotJS's form and back. `depth` counts the containers around the value. */
export interface Codec {
  /** The engine's name for the class that GodotJS wraps the type in, if any. */
  readonly className?: string;
  encode(value: never, depth: number): unknown;
  decode(native: never, depth: number): unknown;
}

type Fields = Record<string, never>;
type Construct = (...fields: never[]) => unknown;

/** A type whose fields have the same names, and whose constructor takes them in the same order, on both sides. */
function struct(className: string, construct: Construct, fields: Record<string, Codec | undefined>): Codec {
  const Native = nativeClass(className);
  const parts = Object.entries(fields);
  return {
    className,
    encode: (value: Fields) =>
      new (Native())(...parts.map(([name, part]) => part?.encode(value[name], 0) ?? value[name])),
    decode: (native: Fields) =>
      construct(...(parts.map(([name, part]) => part?.decode(native[name], 0) ?? native[name]) as never[])),
  };
}

function numbers(className: string, construct: Construct, names: string): Codec {
  return struct(className, construct, Object.fromEntries([...names].map((name) => [name, undefined])));
}

/** Written out, since most values that cross are these. */
function pair(className: string, construct: (x: number, y: number) => unknown): Codec {
  const Native = nativeClass(className);
  return {
    className,
    encode: (value: Fields) => new (Native())(value.x, value.y),
    decode: (native: Fields) => construct(native.x, native.y),
  };
}

const vector2 = pair("Vector2", values.Vector2);
const vector2i = pair("Vector2i", values.Vector2i);
const vector3 = numbers("Vector3", values.Vector3, "xyz");
const vector4 = numbers("Vector4", values.Vector4, "xyzw");
const basis = struct("Basis", values.Basis, { x: vector3, y: vector3, z: vector3 });
const ridFromInt = lazy(() => nativeGlobal("rid_from_int64") as NativeFunction);

const NativeBytes = nativeClass("PackedByteArray");
const toArrayBuffer = nativeMethod<ArrayBuffer>("PackedByteArray", "to_array_buffer");

export function bufferOf(array: TypedArray): ArrayBufferLike {
  const isWhole = array.byteLength === array.buffer.byteLength;
  return isWhole ? array.buffer : array.buffer.slice(array.byteOffset, array.byteOffset + array.byteLength);
}

export function typedArrayOf(type: VariantType, nativeBytes: unknown): TypedArray {
  const { Array: Typed } = packedLayouts[type] as PackedLayout;
  const buffer = toArrayBuffer(nativeBytes);
  return markPacked(new Typed(buffer, 0, buffer.byteLength / Typed.BYTES_PER_ELEMENT), type);
}

/** Packed arrays cross as bytes, in one piece. */
function packed(element: string): Codec {
  const className = `Packed${element}Array`;
  const type = VariantType[`packed${element}Array` as keyof typeof VariantType];
  const fromBytes = nativeMethod("PackedByteArray", `to_${element.toLowerCase()}_array`);
  const toBytes = nativeMethod(className, "to_byte_array");
  return {
    className,
    encode: (array: TypedArray) => fromBytes(new (NativeBytes())(bufferOf(array))),
    decode: (native) => typedArrayOf(type, toBytes(native)),
  };
}

const BYTE_ORDER_MARK = "\ufeff";

/** The engine would end the text at a zero, and take a first U+FEFF for a byte order mark and drop it. */
function encodeText(text: string): string {
  if (text.includes("\0")) throw new TypeError("The engine's strings cannot hold the character U+0000.");
  return text[0] === BYTE_ORDER_MARK ? BYTE_ORDER_MARK + text : text;
}

const text: Codec = { encode: encodeText, decode: (native) => native };
const NativeStrings = nativeClass("PackedStringArray");
const stringCount = nativeMethod<number>("PackedStringArray", "size");
const stringAt = nativeMethod<string>("PackedStringArray", "get");
const NativePath = nativeClass("NodePath");
const toText = lazy(() => nativeGlobal("str") as NativeFunction);

/** The types that hold no object and no other Variant. */
export const valueCodecs: Partial<Record<VariantType, Codec>> = {
  [VariantType.string]: text,
  [VariantType.stringName]: text,
  [VariantType.vector2]: vector2,
  [VariantType.vector2i]: vector2i,
  [VariantType.rect2]: struct("Rect2", values.Rect2, { position: vector2, size: vector2 }),
  [VariantType.rect2i]: struct("Rect2i", values.Rect2i, { position: vector2i, size: vector2i }),
  [VariantType.vector3]: vector3,
  [VariantType.vector3i]: numbers("Vector3i", values.Vector3i, "xyz"),
  [VariantType.transform2d]: struct("Transform2D", values.Transform2D, { x: vector2, y: vector2, origin: vector2 }),
  [VariantType.vector4]: vector4,
  [VariantType.vector4i]: numbers("Vector4i", values.Vector4i, "xyzw"),
  [VariantType.plane]: struct("Plane", values.Plane, { normal: vector3, d: undefined }),
  [VariantType.quaternion]: numbers("Quaternion", values.Quaternion, "xyzw"),
  [VariantType.aabb]: struct("AABB", values.AABB, { position: vector3, size: vector3 }),
  [VariantType.basis]: basis,
  [VariantType.transform3d]: struct("Transform3D", values.Transform3D, { basis, origin: vector3 }),
  [VariantType.projection]: struct("Projection", values.Projection, { x: vector4, y: vector4, z: vector4, w: vector4 }),
  [VariantType.color]: numbers("Color", values.Color, "rgba"),
  [VariantType.nodePath]: {
    className: "NodePath",
    encode: (path) => new (NativePath())(encodeText(path)),
    decode: (native) => toText()(native),
  },
  [VariantType.rid]: {
    className: "RID",
    encode: (rid: values.RID) => ridFromInt()(BigInt.asIntN(64, rid.id)),
    decode: (native) => values.RID(BigInt(callBridge("rid_digits", native) as string)),
  },
  [VariantType.packedByteArray]: {
    className: "PackedByteArray",
    encode: (bytes: TypedArray) => new (NativeBytes())(bufferOf(bytes)),
    decode: (native) => typedArrayOf(VariantType.packedByteArray, native),
  },
  [VariantType.packedInt32Array]: packed("Int32"),
  [VariantType.packedInt64Array]: packed("Int64"),
  [VariantType.packedFloat32Array]: packed("Float32"),
  [VariantType.packedFloat64Array]: packed("Float64"),
  [VariantType.packedVector2Array]: packed("Vector2"),
  [VariantType.packedVector3Array]: packed("Vector3"),
  [VariantType.packedColorArray]: packed("Color"),
  [VariantType.packedStringArray]: {
    className: "PackedStringArray",
    encode: (strings: string[]) => new (NativeStrings())(strings.map(encodeText)),
    decode: (native) => Array.from({ length: stringCount(native) }, (_, at) => stringAt(native, at)),
  },
};
