// Game data as JSON. What JSON lacks is written as { "$": type, "value": … }. Stored files depend on these names.
import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import * as V from "../godot/values/index.js";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export const DEEPEST = 200;

interface Kind {
  readonly type: { readonly prototype: object };
  pack(value: never): unknown;
  unpack(packed: never): unknown;
}

function list<T>(packed: T[]): T[] {
  if (Array.isArray(packed)) return packed;
  throw new TypeError(`expected a list, got ${describe(packed)}`);
}

function makeKinds(): Map<string, Kind> {
  const { AABB, Basis, Color, Plane, Projection, Quaternion, Rect2, Rect2i, Transform2D, Transform3D } = V;
  const { Vector2, Vector2i, Vector3, Vector3i, Vector4, Vector4i } = V;
  const values: Record<string, { prototype: object; from(like: never): unknown }> = {
    ...{ AABB, Basis, Color, Plane, Projection, Quaternion, Rect2, Rect2i, Transform2D, Transform3D },
    ...{ Vector2, Vector2i, Vector3, Vector3i, Vector4, Vector4i },
  };
  const kinds = new Map<string, Kind>();
  for (const [name, type] of Object.entries(values))
    kinds.set(name, { type, pack: (value: V.Vector2) => value.toArray(), unpack: (packed) => type.from(packed) });
  for (const [name, type] of Object.entries({ Uint8Array, Int32Array, Float32Array, Float64Array }))
    kinds.set(name, { type, pack: Array.from, unpack: (packed: number[]) => new type(list(packed)) });
  return kinds
    .set("Map", { type: Map, pack: Array.from, unpack: (packed: [unknown, unknown][]) => new Map(list(packed)) })
    .set("Set", { type: Set, pack: Array.from, unpack: (packed: unknown[]) => new Set(list(packed)) })
    .set("Date", { type: Date, pack: (date: Date) => date.getTime(), unpack: (time: number) => new Date(time) });
}

let kinds: Map<string, Kind> | undefined;

function pathText(path: readonly string[]): string {
  return path.length > 12 ? `${path.slice(0, 12).join(".")}…` : path.join(".");
}

function inside<T>(path: string[], key: string | number, work: () => T): T {
  if (path.push(String(key)) > DEEPEST)
    throw new RangeError(`${pathText(path)} holds itself, or nests deeper than ${DEEPEST} levels.`);
  const result = work();
  path.pop();
  return result;
}

function encode(value: unknown, path: string[]): Json {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : { $: "number", value: String(value) };
  if (typeof value === "bigint") return { $: "bigint", value: String(value) };
  if (value === undefined) return { $: "undefined" };
  if (Array.isArray(value)) return Array.from(value, (item, at) => inside(path, at, () => encode(item, path)));
  if (isPlainObject(value)) {
    const fields = Object.entries(value).map(([key, field]) => [key, inside(path, key, () => encode(field, path))]);
    return Object.hasOwn(value, "$") ? { $: "object", value: Object.fromEntries(fields) } : Object.fromEntries(fields);
  }
  for (const [name, { type, pack }] of (kinds ??= makeKinds()))
    if (Object.getPrototypeOf(value) === type.prototype) return { $: name, value: encode(pack(value as never), path) };
  throw new TypeError(`${pathText(path)} is ${describe(value)}, which cannot be saved. Keep plain data there.`);
}

function decodeFields(fields: object, path: string[]): unknown {
  return Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [key, inside(path, key, () => decode(field, path))]),
  );
}

function decode(json: unknown, path: string[]): unknown {
  if (Array.isArray(json)) return json.map((item, at) => inside(path, at, () => decode(item, path)));
  if (!isPlainObject(json)) return json;
  if (!Object.hasOwn(json, "$")) return decodeFields(json, path);
  const { $: name, value } = json;
  if (name === "undefined") return undefined;
  if (name === "number" && /^(NaN|-?Infinity)$/.test(String(value))) return Number(value);
  if (name === "bigint" && /^-?\d+$/.test(String(value))) return BigInt(String(value));
  if (name === "object" && isPlainObject(value)) return decodeFields(value, path);
  const packed = inside(path, "value", () => decode(value, path));
  try {
    const kind = (kinds ??= makeKinds()).get(String(name));
    if (kind) return kind.unpack(packed as never);
  } catch {
    // The error below says where, which matters more than the constructor's words.
  }
  throw new TypeError(`${pathText(path)} is no valid ${describe(name)}.`);
}

/** `label` starts the path in errors. */
export function toJsonData(value: unknown, label: string): Json {
  return encode(value, [label]);
}

export function fromJsonData(json: unknown, label: string): unknown {
  return decode(json, [label]);
}
