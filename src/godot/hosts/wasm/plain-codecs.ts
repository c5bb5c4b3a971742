// Types that are nothing but numbers.
import * as V from "../../values/index.js";
import { VariantType } from "../../variant-type.js";
import type { Codec, EngineMemory } from "./engine-memory.js";

const TWO_TO_32 = 0x1_0000_0000;

export function intCodec(memory: EngineMemory, isUnsigned: boolean): Codec<number | bigint> {
  return {
    size: 8,
    write(at, value) {
      const { i32, i64 } = memory.fresh;
      if (typeof value === "bigint") return void (i64[at >> 3] = value);
      i32[at >> 2] = value;
      i32[(at >> 2) + 1] = Math.floor(value / TWO_TO_32);
    },
    read(at) {
      const { i32, u32, i64 } = memory.fresh;
      const value = (isUnsigned ? u32 : i32)[(at >> 2) + 1] * TWO_TO_32 + u32[at >> 2];
      if (Number.isSafeInteger(value)) return value;
      return isUnsigned ? BigInt.asUintN(64, i64[at >> 3]) : i64[at >> 3];
    },
  };
}

/** A type made of other types, one after another. */
function struct<T>(Type: { readonly prototype: T }, fields: Record<string, Codec>): Codec<T> {
  const make = Type as unknown as (...parts: unknown[]) => T;
  let size = 0;
  const parts = Object.entries(fields).map(([name, codec]) => ({
    name,
    codec,
    offset: (size += codec.size) - codec.size,
  }));
  return {
    size,
    write(at, value) {
      for (const { name, codec, offset } of parts)
        codec.write(at + offset, (value as Record<string, unknown>)[name], 0);
    },
    read: (at) => make(...parts.map(({ codec, offset }) => codec.read(at + offset, 0))),
  };
}

/** The three types that games pass all the time are spelled out, for speed. */
function hotCodecs(memory: EngineMemory): {
  vector2: Codec<V.Vector2>;
  vector3: Codec<V.Vector3>;
  color: Codec<V.Color>;
} {
  return {
    vector2: {
      size: 8,
      write(at, value) {
        const { f32 } = memory.fresh;
        f32[at >> 2] = value.x;
        f32[(at >> 2) + 1] = value.y;
      },
      read(at) {
        const { f32 } = memory.fresh;
        return V.Vector2(f32[at >> 2], f32[(at >> 2) + 1]);
      },
    },
    vector3: {
      size: 12,
      write(at, value) {
        const { f32 } = memory.fresh;
        f32[at >> 2] = value.x;
        f32[(at >> 2) + 1] = value.y;
        f32[(at >> 2) + 2] = value.z;
      },
      read(at) {
        const { f32 } = memory.fresh;
        return V.Vector3(f32[at >> 2], f32[(at >> 2) + 1], f32[(at >> 2) + 2]);
      },
    },
    color: {
      size: 16,
      write(at, value) {
        const { f32 } = memory.fresh;
        f32[at >> 2] = value.r;
        f32[(at >> 2) + 1] = value.g;
        f32[(at >> 2) + 2] = value.b;
        f32[(at >> 2) + 3] = value.a;
      },
      read(at) {
        const { f32 } = memory.fresh;
        return V.Color(f32[at >> 2], f32[(at >> 2) + 1], f32[(at >> 2) + 2], f32[(at >> 2) + 3]);
      },
    },
  };
}

/** The engine stores a basis by rows, while its `x`, `y` and `z` are columns. */
function basisCodec(vector3: Codec<V.Vector3>): Codec<V.Basis> {
  const rows = struct<V.Basis>(V.Basis, { x: vector3, y: vector3, z: vector3 });
  return {
    size: rows.size,
    write: (at, value) => rows.write(at, value.transposed(), 0),
    read: (at) => rows.read(at, 0).transposed(),
  };
}

export function plainCodecs(memory: EngineMemory): Partial<Record<VariantType, Codec>> {
  const real: Codec<number> = {
    size: 4,
    write: (at, value) => void (memory.fresh.f32[at >> 2] = value),
    read: (at) => memory.fresh.f32[at >> 2],
  };
  const int32: Codec<number> = {
    size: 4,
    write: (at, value) => void (memory.fresh.i32[at >> 2] = value),
    read: (at) => memory.fresh.i32[at >> 2],
  };
  const id: Codec<bigint> = {
    size: 8,
    write: (at, value) => void (memory.fresh.i64[at >> 3] = value),
    read: (at) => memory.fresh.i64[at >> 3],
  };
  const bool: Codec<boolean> = {
    size: 1,
    write: (at, value) => void (memory.fresh.u8[at] = value ? 1 : 0),
    read: (at) => memory.fresh.u8[at] !== 0,
  };
  const float: Codec<number> = {
    size: 8,
    write: (at, value) => void (memory.fresh.f64[at >> 3] = value),
    read: (at) => memory.fresh.f64[at >> 3],
  };
  const { vector2, vector3, color } = hotCodecs(memory);
  const vector2i = struct(V.Vector2i, { x: int32, y: int32 });
  const vector4 = struct(V.Vector4, { x: real, y: real, z: real, w: real });
  const basis = basisCodec(vector3);
  return {
    [VariantType.bool]: bool,
    [VariantType.int]: intCodec(memory, false),
    [VariantType.float]: float,
    [VariantType.vector2]: vector2,
    [VariantType.vector2i]: vector2i,
    [VariantType.rect2]: struct(V.Rect2, { position: vector2, size: vector2 }),
    [VariantType.rect2i]: struct(V.Rect2i, { position: vector2i, size: vector2i }),
    [VariantType.vector3]: vector3,
    [VariantType.vector3i]: struct(V.Vector3i, { x: int32, y: int32, z: int32 }),
    [VariantType.transform2d]: struct(V.Transform2D, { x: vector2, y: vector2, origin: vector2 }),
    [VariantType.vector4]: vector4,
    [VariantType.vector4i]: struct(V.Vector4i, { x: int32, y: int32, z: int32, w: int32 }),
    [VariantType.plane]: struct(V.Plane, { normal: vector3, d: real }),
    [VariantType.quaternion]: struct(V.Quaternion, { x: real, y: real, z: real, w: real }),
    [VariantType.aabb]: struct(V.AABB, { position: vector3, size: vector3 }),
    [VariantType.basis]: basis,
    [VariantType.transform3d]: struct(V.Transform3D, { basis, origin: vector3 }),
    [VariantType.projection]: struct(V.Projection, { x: vector4, y: vector4, z: vector4, w: vector4 }),
    [VariantType.color]: color,
    [VariantType.rid]: struct(V.RID, { id }),
  };
}
