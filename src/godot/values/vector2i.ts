import { VariantType } from "../variant-type.js";
import { expected, noSuchForm, toInt32 } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { INT_MAX, INT_MIN, IntVector } from "./int-vector.js";
import { Vector2 } from "./vector2.js";

/** A vector or `[x, y]`, where whole numbers are wanted. */
export type Vector2iLike = Vector2i | Vector2 | readonly [x: number, y: number];

export interface Vector2i extends Vector2iMembers {
  readonly variantType: typeof VariantType.vector2i;
}

abstract class Vector2iMembers extends IntVector<Vector2i, Vector2iLike, Vector2> {
  declare readonly variantType: typeof VariantType.vector2i;
  declare readonly x: number;
  declare readonly y: number;

  add(other: Vector2iLike): Vector2i {
    const that = toVector2i(other);
    return new Raw((this.x + that.x) | 0, (this.y + that.y) | 0);
  }

  sub(other: Vector2iLike): Vector2i {
    const that = toVector2i(other);
    return new Raw((this.x - that.x) | 0, (this.y - that.y) | 0);
  }

  equals(other: Vector2iLike): boolean {
    const that = Vector2.from(other);
    return this.x === that.x && this.y === that.y;
  }

  lengthSquared(): number {
    return this.x * this.x + this.y * this.y;
  }

  distanceSquaredTo(to: Vector2iLike): number {
    const that = toVector2i(to);
    const x = that.x - this.x;
    const y = that.y - this.y;
    return x * x + y * y;
  }

  aspect(): number {
    return this.x / this.y;
  }

  withX(x: number): Vector2i {
    return new Raw(toInt32(x), this.y);
  }

  withY(y: number): Vector2i {
    return new Raw(this.x, toInt32(y));
  }

  toArray(): [x: number, y: number] {
    return [this.x, this.y];
  }

  protected map(change: (value: number, axis: number) => number): Vector2i {
    return new Raw(change(this.x, 0) | 0, change(this.y, 1) | 0);
  }

  protected zip(other: Vector2iLike, combine: (mine: number, theirs: number) => number): Vector2i {
    const that = toVector2i(other);
    return new Raw(combine(this.x, that.x) | 0, combine(this.y, that.y) | 0);
  }

  protected componentsOf(other: Vector2iLike): number[] {
    return toVector2i(other).toArray();
  }

  protected toFloat(): Vector2 {
    return Vector2(this.x, this.y);
  }
}

const Raw = /* @__PURE__ */ allocator<Vector2i, [x: number, y: number]>(Vector2iMembers, function (x, y) {
  this.x = x;
  this.y = y;
});

function toVector2i(like: Vector2iLike): Vector2i {
  if (Array.isArray(like)) {
    const x: unknown = like[0];
    const y: unknown = like[1];
    if (like.length === 2 && typeof x === "number" && typeof y === "number") return new Raw(toInt32(x), toInt32(y));
  } else if (like instanceof Raw) return like;
  else if (like instanceof Vector2) return new Raw(toInt32(like.x), toInt32(like.y));
  throw expected("a Vector2i or [x, y]", like);
}

type Forms = [] | [from: Vector2iLike] | [x: number, y: number];

function construct(...args: Forms): Vector2i;
function construct(x?: number | Vector2iLike, y?: number): Vector2i {
  if (typeof x === "number" && typeof y === "number") return new Raw(toInt32(x), toInt32(y));
  if (y === undefined && typeof x !== "number") return x === undefined ? new Raw(0, 0) : toVector2i(x);
  throw noSuchForm("Vector2i", "(x, y) or a vector", [x, y]);
}

/** An immutable vector of two 32-bit integers: `Vector2i(1, 2)`. */
export const Vector2i = /* @__PURE__ */ defineValueType({
  name: "Vector2i",
  variantType: VariantType.vector2i,
  members: Vector2iMembers,
  construct,
  from: toVector2i,
  statics: { axisX: 0, axisY: 1 },
  constants: {
    zero: () => new Raw(0, 0),
    one: () => new Raw(1, 1),
    min: () => new Raw(INT_MIN, INT_MIN),
    max: () => new Raw(INT_MAX, INT_MAX),
    left: () => new Raw(-1, 0),
    right: () => new Raw(1, 0),
    up: () => new Raw(0, -1),
    down: () => new Raw(0, 1),
  },
});
