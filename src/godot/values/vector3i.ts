import { VariantType } from "../variant-type.js";
import { expected, noSuchForm, toInt32 } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { INT_MAX, INT_MIN, IntVector } from "./int-vector.js";
import { Vector3 } from "./space.js";

/** A vector or `[x, y, z]`, where whole numbers are wanted. */
export type Vector3iLike = Vector3i | Vector3 | readonly [x: number, y: number, z: number];

export interface Vector3i extends Vector3iMembers {
  readonly variantType: typeof VariantType.vector3i;
}

abstract class Vector3iMembers extends IntVector<Vector3i, Vector3iLike, Vector3> {
  declare readonly variantType: typeof VariantType.vector3i;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  add(other: Vector3iLike): Vector3i {
    const that = toVector3i(other);
    return new Raw((this.x + that.x) | 0, (this.y + that.y) | 0, (this.z + that.z) | 0);
  }

  sub(other: Vector3iLike): Vector3i {
    const that = toVector3i(other);
    return new Raw((this.x - that.x) | 0, (this.y - that.y) | 0, (this.z - that.z) | 0);
  }

  equals(other: Vector3iLike): boolean {
    const that = Vector3.from(other);
    return this.x === that.x && this.y === that.y && this.z === that.z;
  }

  lengthSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z;
  }

  distanceSquaredTo(to: Vector3iLike): number {
    const that = toVector3i(to);
    const x = that.x - this.x;
    const y = that.y - this.y;
    const z = that.z - this.z;
    return x * x + y * y + z * z;
  }

  withX(x: number): Vector3i {
    return new Raw(toInt32(x), this.y, this.z);
  }

  withY(y: number): Vector3i {
    return new Raw(this.x, toInt32(y), this.z);
  }

  withZ(z: number): Vector3i {
    return new Raw(this.x, this.y, toInt32(z));
  }

  toArray(): [x: number, y: number, z: number] {
    return [this.x, this.y, this.z];
  }

  protected map(change: (value: number, axis: number) => number): Vector3i {
    return new Raw(change(this.x, 0) | 0, change(this.y, 1) | 0, change(this.z, 2) | 0);
  }

  protected zip(other: Vector3iLike, combine: (mine: number, theirs: number) => number): Vector3i {
    const that = toVector3i(other);
    return new Raw(combine(this.x, that.x) | 0, combine(this.y, that.y) | 0, combine(this.z, that.z) | 0);
  }

  protected componentsOf(other: Vector3iLike): number[] {
    return toVector3i(other).toArray();
  }

  protected toFloat(): Vector3 {
    return Vector3(this.x, this.y, this.z);
  }
}

const Raw = /* @__PURE__ */ allocator<Vector3i, [x: number, y: number, z: number]>(Vector3iMembers, function (x, y, z) {
  this.x = x;
  this.y = y;
  this.z = z;
});

function toVector3i(like: Vector3iLike): Vector3i {
  if (Array.isArray(like)) {
    const x: unknown = like[0];
    const y: unknown = like[1];
    const z: unknown = like[2];
    if (like.length === 3 && typeof x === "number" && typeof y === "number" && typeof z === "number")
      return new Raw(toInt32(x), toInt32(y), toInt32(z));
  } else if (like instanceof Raw) return like;
  else if (like instanceof Vector3) return new Raw(toInt32(like.x), toInt32(like.y), toInt32(like.z));
  throw expected("a Vector3i or [x, y, z]", like);
}

type Forms = [] | [from: Vector3iLike] | [x: number, y: number, z: number];

function construct(...args: Forms): Vector3i;
function construct(x?: number | Vector3iLike, y?: number, z?: number): Vector3i {
  if (typeof x === "number" && typeof y === "number" && typeof z === "number")
    return new Raw(toInt32(x), toInt32(y), toInt32(z));
  if (y === undefined && typeof x !== "number") return x === undefined ? new Raw(0, 0, 0) : toVector3i(x);
  throw noSuchForm("Vector3i", "(x, y, z) or a vector", [x, y, z]);
}

/** An immutable vector of three 32-bit integers: `Vector3i(1, 2, 3)`. */
export const Vector3i = /* @__PURE__ */ defineValueType({
  name: "Vector3i",
  variantType: VariantType.vector3i,
  members: Vector3iMembers,
  construct,
  from: toVector3i,
  statics: { axisX: 0, axisY: 1, axisZ: 2 },
  constants: {
    zero: () => new Raw(0, 0, 0),
    one: () => new Raw(1, 1, 1),
    min: () => new Raw(INT_MIN, INT_MIN, INT_MIN),
    max: () => new Raw(INT_MAX, INT_MAX, INT_MAX),
    left: () => new Raw(-1, 0, 0),
    right: () => new Raw(1, 0, 0),
    up: () => new Raw(0, 1, 0),
    down: () => new Raw(0, -1, 0),
    forward: () => new Raw(0, 0, -1),
    back: () => new Raw(0, 0, 1),
  },
});
