import { VariantType } from "../variant-type.js";
import { expected, noSuchForm, toNumber } from "./checks.js";
import { allocator, defineValueType, isOfType } from "./define.js";
import { lerp, same } from "./math.js";
import { FloatVector } from "./vector-base.js";
import type { Vector4i } from "./vector4i.js";

/** A vector or `[x, y, z, w]`. Whatever takes a `Vector4` takes these too. */
export type Vector4Like = Vector4 | Vector4i | readonly [x: number, y: number, z: number, w: number];

export interface Vector4 extends Vector4Members {
  readonly variantType: typeof VariantType.vector4;
}

abstract class Vector4Members extends FloatVector<Vector4, Vector4Like> {
  declare readonly variantType: typeof VariantType.vector4;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly w: number;

  add(other: Vector4Like): Vector4 {
    const that = toVector4(other);
    return new Raw(this.x + that.x, this.y + that.y, this.z + that.z, this.w + that.w);
  }

  sub(other: Vector4Like): Vector4 {
    const that = toVector4(other);
    return new Raw(this.x - that.x, this.y - that.y, this.z - that.z, this.w - that.w);
  }

  mul(other: number | Vector4Like): Vector4 {
    if (typeof other === "number") return new Raw(this.x * other, this.y * other, this.z * other, this.w * other);
    const that = toVector4(other);
    return new Raw(this.x * that.x, this.y * that.y, this.z * that.z, this.w * that.w);
  }

  div(other: number | Vector4Like): Vector4 {
    if (typeof other === "number") return new Raw(this.x / other, this.y / other, this.z / other, this.w / other);
    const that = toVector4(other);
    return new Raw(this.x / that.x, this.y / that.y, this.z / that.z, this.w / that.w);
  }

  neg(): Vector4 {
    return new Raw(0 - this.x, 0 - this.y, 0 - this.z, 0 - this.w);
  }

  equals(other: Vector4Like): boolean {
    const that = toVector4(other);
    return same(this.x, that.x) && same(this.y, that.y) && same(this.z, that.z) && same(this.w, that.w);
  }

  lengthSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z + this.w * this.w;
  }

  distanceSquaredTo(to: Vector4Like): number {
    const that = toVector4(to);
    const x = that.x - this.x;
    const y = that.y - this.y;
    const z = that.z - this.z;
    const w = that.w - this.w;
    return x * x + y * y + z * z + w * w;
  }

  length(): number {
    return Math.sqrt(this.lengthSquared());
  }

  distanceTo(to: Vector4Like): number {
    return Math.sqrt(this.distanceSquaredTo(to));
  }

  /** The same direction with length 1. A zero vector stays zero. */
  normalized(): Vector4 {
    return unit(this.x, this.y, this.z, this.w);
  }

  directionTo(to: Vector4Like): Vector4 {
    const that = toVector4(to);
    return unit(that.x - this.x, that.y - this.y, that.z - this.z, that.w - this.w);
  }

  dot(other: Vector4Like): number {
    const that = toVector4(other);
    return this.x * that.x + this.y * that.y + this.z * that.z + this.w * that.w;
  }

  lerp(to: Vector4Like, weight: number): Vector4 {
    const that = toVector4(to);
    return new Raw(
      lerp(this.x, that.x, weight),
      lerp(this.y, that.y, weight),
      lerp(this.z, that.z, weight),
      lerp(this.w, that.w, weight),
    );
  }

  /** One over each component. */
  inverse(): Vector4 {
    return this.map((value) => 1 / value);
  }

  withX(x: number): Vector4 {
    return new Raw(toNumber(x), this.y, this.z, this.w);
  }

  withY(y: number): Vector4 {
    return new Raw(this.x, toNumber(y), this.z, this.w);
  }

  withZ(z: number): Vector4 {
    return new Raw(this.x, this.y, toNumber(z), this.w);
  }

  withW(w: number): Vector4 {
    return new Raw(this.x, this.y, this.z, toNumber(w));
  }

  toArray(): [x: number, y: number, z: number, w: number] {
    return [this.x, this.y, this.z, this.w];
  }

  protected map(change: (value: number, axis: number) => number): Vector4 {
    return new Raw(change(this.x, 0), change(this.y, 1), change(this.z, 2), change(this.w, 3));
  }

  protected zip(other: Vector4Like, combine: (mine: number, theirs: number) => number): Vector4 {
    const that = toVector4(other);
    return new Raw(combine(this.x, that.x), combine(this.y, that.y), combine(this.z, that.z), combine(this.w, that.w));
  }

  protected componentsOf(other: Vector4Like): number[] {
    return toVector4(other).toArray();
  }
}

const Raw = /* @__PURE__ */ allocator<Vector4, [x: number, y: number, z: number, w: number]>(
  Vector4Members,
  function (x, y, z, w) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  },
);

function toVector4(like: Vector4Like): Vector4 {
  if (Array.isArray(like)) {
    const x: unknown = like[0];
    const y: unknown = like[1];
    const z: unknown = like[2];
    const w: unknown = like[3];
    if (
      like.length === 4 &&
      typeof x === "number" &&
      typeof y === "number" &&
      typeof z === "number" &&
      typeof w === "number"
    )
      return new Raw(x, y, z, w);
  } else if (like instanceof Raw) return like;
  else if (isOfType<Vector4i>(like, VariantType.vector4i)) return new Raw(like.x, like.y, like.z, like.w);
  throw expected("a Vector4 or [x, y, z, w]", like);
}

function unit(x: number, y: number, z: number, w: number): Vector4 {
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  return length === 0 ? new Raw(0, 0, 0, 0) : new Raw(x / length, y / length, z / length, w / length);
}

type Forms = [] | [from: Vector4Like] | [x: number, y: number, z: number, w: number];

function construct(...args: Forms): Vector4;
function construct(x?: number | Vector4Like, y?: number, z?: number, w?: number): Vector4 {
  if (typeof x === "number" && typeof y === "number" && typeof z === "number" && typeof w === "number")
    return new Raw(x, y, z, w);
  if (y === undefined && typeof x !== "number") return x === undefined ? new Raw(0, 0, 0, 0) : toVector4(x);
  throw noSuchForm("Vector4", "(x, y, z, w) or a vector", [x, y, z, w]);
}

/** An immutable vector of four numbers: `Vector4(1, 2, 3, 4)`. */
export const Vector4 = /* @__PURE__ */ defineValueType({
  name: "Vector4",
  variantType: VariantType.vector4,
  members: Vector4Members,
  construct,
  from: toVector4,
  statics: { axisX: 0, axisY: 1, axisZ: 2, axisW: 3 },
  constants: {
    zero: () => new Raw(0, 0, 0, 0),
    one: () => new Raw(1, 1, 1, 1),
    inf: () => new Raw(Infinity, Infinity, Infinity, Infinity),
  },
});
