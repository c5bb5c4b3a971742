// TypeScript types for the table's notation. `scope` is the prefix under which a file sees the engine's names.
import { classes, exportName } from "./model.mjs";

const VALUES =
  "Vector2 Vector2i Vector3 Vector3i Vector4 Vector4i Rect2 Rect2i Transform2D Transform3D Plane Quaternion AABB Basis Projection Color RID".split(
    " ",
  );

const SAME_BOTH_WAYS = {
  "": "void",
  bool: "boolean",
  float: "number",
  String: "string",
  StringName: "string",
  NodePath: "string",
  Variant: "unknown",
};

/** For each: the typed array, and what a plain array may hold instead. */
const PACKED = {
  PackedByteArray: ["Uint8Array", "number"],
  PackedInt32Array: ["Int32Array", "number"],
  PackedInt64Array: ["BigInt64Array", "(number | bigint)"],
  PackedFloat32Array: ["Float32Array", "number"],
  PackedFloat64Array: ["Float64Array", "number"],
  PackedVector2Array: ["Float32Array", "V.Vector2Like"],
  PackedVector3Array: ["Float32Array", "V.Vector3Like"],
  PackedVector4Array: ["Float32Array", "V.Vector4Like"],
  PackedColorArray: ["Float32Array", "V.ColorLike"],
};

export const enumNamesType = (name) => `${name.replace(".", "")}Name`;
const objectType = (type, scope) => scope + exportName(type.replace("!", "")) + (type.endsWith("!") ? "" : " | null");
const required = (type) => (classes.has(type) ? `${type}!` : type);

/** What the engine hands back. */
export function resultType(type, scope = "") {
  if (Object.hasOwn(SAME_BOTH_WAYS, type)) return SAME_BOTH_WAYS[type];
  if (type.endsWith("[]")) return `${resultType(required(type.slice(0, -2)), scope)}[]`;
  if (/^([#%]|[iu]\d+$)/.test(type)) return "number";
  if (VALUES.includes(type)) return `V.${type}`;
  const other = {
    Array: "unknown[]",
    PackedStringArray: "string[]",
    Dictionary: "T.Dictionary",
    Callable: "((...args: unknown[]) => unknown) | null",
    Signal: "EngineSignal | null",
  };
  return PACKED[type]?.[0] ?? other[type] ?? objectType(type, scope);
}

/** What the engine accepts. */
export function inputType(type, scope = "") {
  if (Object.hasOwn(SAME_BOTH_WAYS, type)) return SAME_BOTH_WAYS[type];
  if (type.endsWith("[]")) return `ReadonlyArray<${inputType(required(type.slice(0, -2)), scope)}>`;
  if (type.startsWith("#")) return `E.${enumNamesType(type.slice(1))} | number`;
  if (type.startsWith("%")) return `E.Flags<E.${enumNamesType(type.slice(1))}>`;
  if (/^[iu]\d+$/.test(type)) return type.endsWith("64") ? "number | bigint" : "number";
  if (VALUES.includes(type)) return `V.${type}Like`;
  if (PACKED[type]) return `${PACKED[type][0]} | readonly ${PACKED[type][1]}[]`;
  const other = {
    Array: "readonly unknown[]",
    PackedStringArray: "readonly string[]",
    Dictionary: "T.DictionaryLike",
    Callable: "T.Callable | null",
    Signal: "EngineSignal | null",
  };
  return other[type] ?? objectType(type, scope);
}

/** The engine passes no null to a signal's object parameters. */
export const signalArgumentType = (type) => resultType(required(type));

export const typeImports = (godot) => `import type { EngineSignal } from "${godot}/engine-signal.js";
import type * as E from "${godot}/generated/enum-names.js";
import type * as V from "${godot}/values/index.js";
import type * as T from "${godot}/variant.js";
`;
