// What JSON lacks is written as { "$": kind, "value": … }. Stored files depend on these names.
import { describe } from "../common/describe.js";
import * as V from "../godot/values/index.js";

interface Kind {
  readonly name: string;
  readonly prototype: object;
  pack(value: never): unknown;
  unpack(packed: never): unknown;
}

function list<T>(packed: T[]): T[] {
  if (Array.isArray(packed)) return packed;
  throw new TypeError(`expected a list, got ${describe(packed)}`);
}

function makeKinds(): Kind[] {
  const { AABB, Basis, Color, Plane, Projection, Quaternion, Rect2, Rect2i, Transform2D, Transform3D } = V;
  const { Vector2, Vector2i, Vector3, Vector3i, Vector4, Vector4i } = V;
  const values: Record<string, { prototype: object; from(like: never): unknown }> = {
    ...{ AABB, Basis, Color, Plane, Projection, Quaternion, Rect2, Rect2i, Transform2D, Transform3D },
    ...{ Vector2, Vector2i, Vector3, Vector3i, Vector4, Vector4i },
  };
  const kind = (
    name: string,
    { prototype }: { prototype: object },
    pack: Kind["pack"],
    unpack: Kind["unpack"],
  ): Kind => ({
    name,
    prototype,
    pack,
    unpack,
  });
  return [
    ...Object.entries(values).map(([name, type]) => kind(name, type, (value: V.Vector2) => value.toArray(), type.from)),
    ...Object.entries({ Uint8Array, Int32Array, Float32Array, Float64Array }).map(([name, type]) =>
      kind(
        name,
        type,
        (numbers) => numbers,
        (packed: number[]) => new type(list(packed)),
      ),
    ),
    kind("Map", Map, Array.from, (packed: [unknown, unknown][]) => new Map(list(packed))),
    kind("Set", Set, Array.from, (packed: unknown[]) => new Set(list(packed))),
    kind(
      "Date",
      Date,
      (date: Date) => date.getTime(),
      (time: number) => new Date(time),
    ),
  ];
}

let kinds: Map<unknown, Kind> | undefined;

/** Finds a kind by its name or its prototype. */
export function kindOf(key: string | object): Kind | undefined {
  kinds ??= new Map(makeKinds().flatMap((kind) => [kind.name, kind.prototype].map((each) => [each, kind] as const)));
  return kinds.get(key);
}
