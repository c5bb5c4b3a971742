import { VariantType } from "../variant-type.js";
import { expected, noSuchForm, toInt32 } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { INT_MAX, INT_MIN, IntVector } from "./int-vector.js";
import { Vector4 } from "./vector4.js";

/** A vector or `[x, y, z, w]`, where whole numbers are wanted. */
export type Vector4iLike = Vector4i | Vector4 | readonly [x: number, y: number, z: number, w: number];

export interface Vector4i extends Vector4iMembers {
  readonly variantType: typeof VariantType.vector4i;
}

abstract class Vector4iMembers extends IntVector<Vector4i, Vector4iLike, Vector4> {
  declare readonly variantType: typeof VariantType.vector4i;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly w: number;

  add(other: Vector4iLike): Vector4i {
    const that = toVector4i(other);
    return new Raw((this.x + that.x) | 0, (this.y + that.y) | 0, (this.z + that.z) | 0, (this.w + that.w) | 0);
  }

  sub(other: Vector4iLike): Vector4i {
    const that = toVector4i(other);
    return new Raw((this.x - that.x) | 0, (this.y - that.y) | 0, (this.z - that.z) | 0, (this.w - that.w) | 0);
  }

  equals(other: Vector4iLike): boolean {
    const that = Vector4.from(other);
    return this.x === that.x && this.y === that.y && this.z === that.z && this.w === that.w;
  }

  lengthSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z + this.w * this.w;
  }

  distanceSquaredTo(to: Vector4iLike): number {
    const that = toVector4i(to);
    const x = that.x - this.x;
    const y = that.y - this.y;
    const z = that.z - this.z;
    const w = that.w - this.w;
    return x * x + y * y + z * z + w * w;
  }

  withX(x: number): Vector4i {
    return new Raw(toInt32(x), this.y, this.z, this.w);
  }

  withY(y: number): Vector4i {
    return new Raw(this.x, toInt32(y), this.z, this.w);
  }

  withZ(z: number): Vector4i {
    return new Raw(this.x, this.y, toInt32(z), this.w);
  }

  withW(w: number): Vector4i {
    return new Raw(this.x, this.y, this.z, toInt32(w));
  }

  toArray(): [x: number, y: number, z: number, w: number] {
    return [this.x, this.y, this.z, this.w];
  }

  protected map(change: (value: number, axis: number) => number): Vector4i {
    return new Raw(change(this.x, 0) | 0, change(this.y, 1) | 0, change(this.z, 2) | 0, change(this.w, 3) | 0);
  }

  protected zip(other: Vector4iLike, combine: (mine: number, theirs: number) => number): Vector4i {
    const that = toVector4i(other);
    return new Raw(
      combine(this.x, that.x) | 0,
      combine(this.y, that.y) | 0,
      combine(this.z, that.z) | 0,
      combine(this.w, that.w) | 0,
    );
  }

  protected componentsOf(other: Vector4iLike): number[] {
    return toVector4i(other).toArray();
  }

  protected toFloat(): Vector4 {
    return Vector4(this.x, this.y, this.z, this.w);
  }
}

const Raw = /* @__PURE__ */ allocator<Vector4i, [x: number, y: number, z: number, w: number]>(
  Vector4iMembers,
  function (x, y, z, w) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  },
);

function toVector4i(like: Vector4iLike): Vector4i {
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
      return new Raw(toInt32(x), toInt32(y), toInt32(z), toInt32(w));
  } else if (like instanceof Raw) return like;
  else if (like instanceof Vector4) return new Raw(toInt32(like.x), toInt32(like.y), toInt32(like.z), toInt32(like.w));
  throw expected("a Vector4i or [x, y, z, w]", like);
}

type Forms = [] | [from: Vector4iLike] | [x: number, y: number, z: number, w: number];

function construct(...args: Forms): Vector4i;
function construct(x?: number | Vector4iLike, y?: number, z?: number, w?: number): Vector4i {
  if (typeof x === "number" && typeof y === "number" && typeof z === "number" && typeof w === "number")
    return new Raw(toInt32(x), toInt32(y), toInt32(z), toInt32(w));
  if (y === undefined && typeof x !== "number") return x === undefined ? new Raw(0, 0, 0, 0) : toVector4i(x);
  throw noSuchForm("Vector4i", "(x, y, z, w) or a vector", [x, y, z, w]);
}

/** An immutable vector of four 32-bit integers: `Vector4i(1, 2, 3, 4)`. */
export const Vector4i = /* @__PURE__ */ defineValueType({
  name: "Vector4i",
  variantType: VariantType.vector4i,
  members: Vector4iMembers,
  construct,
  from: toVector4i,
  statics: { axisX: 0, axisY: 1, axisZ: 2, axisW: 3 },
  constants: {
    zero: () => new Raw(0, 0, 0, 0),
    one: () => new Raw(1, 1, 1, 1),
    min: () => new Raw(INT_MIN, INT_MIN, INT_MIN, INT_MIN),
    max: () => new Raw(INT_MAX, INT_MAX, INT_MAX, INT_MAX),
  },
});
