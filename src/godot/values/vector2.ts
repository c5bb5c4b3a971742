import { VariantType } from "../variant-type.js";
import { expected, isNumbers, noSuchForm, toNumber, toUnit } from "./checks.js";
import { ALLOCATOR, allocator, defineValueType, isOfType, type Allocated } from "./define.js";
import { clamp, EPSILON, lerp, same } from "./math.js";
import { SpatialVector } from "./vector-base.js";
import type { Vector2i } from "./vector2i.js";

/** A vector or `[x, y]`. Whatever takes a `Vector2` takes these too. */
export type Vector2Like = Vector2 | Vector2i | readonly [x: number, y: number];

export interface Vector2 extends Vector2Members {
  readonly variantType: typeof VariantType.vector2;
}

abstract class Vector2Members extends SpatialVector<Vector2, Vector2Like> {
  declare readonly variantType: typeof VariantType.vector2;
  declare readonly x: number;
  declare readonly y: number;

  add(other: Vector2Like): Vector2 {
    const that = toVector2(other);
    return new Raw(this.x + that.x, this.y + that.y);
  }

  sub(other: Vector2Like): Vector2 {
    const that = toVector2(other);
    return new Raw(this.x - that.x, this.y - that.y);
  }

  mul(other: number | Vector2Like): Vector2 {
    if (typeof other === "number") return new Raw(this.x * other, this.y * other);
    return product(this, toVector2(other));
  }

  div(other: number | Vector2Like): Vector2 {
    if (typeof other === "number") return new Raw(this.x / other, this.y / other);
    const that = toVector2(other);
    return new Raw(this.x / that.x, this.y / that.y);
  }

  neg(): Vector2 {
    return new Raw(0 - this.x, 0 - this.y);
  }

  equals(other: Vector2Like): boolean {
    const that = toVector2(other);
    return same(this.x, that.x) && same(this.y, that.y);
  }

  lengthSquared(): number {
    return this.x * this.x + this.y * this.y;
  }

  distanceSquaredTo(to: Vector2Like): number {
    const that = toVector2(to);
    const x = that.x - this.x;
    const y = that.y - this.y;
    return x * x + y * y;
  }

  length(): number {
    return Math.sqrt(this.lengthSquared());
  }

  distanceTo(to: Vector2Like): number {
    return Math.sqrt(this.distanceSquaredTo(to));
  }

  /** The same direction with length 1. A zero vector stays zero. */
  normalized(): Vector2 {
    return unit(this.x, this.y);
  }

  directionTo(to: Vector2Like): Vector2 {
    const that = toVector2(to);
    return unit(that.x - this.x, that.y - this.y);
  }

  dot(other: Vector2Like): number {
    const that = toVector2(other);
    return this.x * that.x + this.y * that.y;
  }

  lerp(to: Vector2Like, weight: number): Vector2 {
    const that = toVector2(to);
    return new Raw(lerp(this.x, that.x, weight), lerp(this.y, that.y, weight));
  }

  override clamp(min: Vector2Like, max: Vector2Like): Vector2 {
    const low = toVector2(min);
    const high = toVector2(max);
    return new Raw(clamp(this.x, low.x, high.x), clamp(this.y, low.y, high.y));
  }

  cross(other: Vector2Like): number {
    const that = toVector2(other);
    return this.x * that.y - this.y * that.x;
  }

  aspect(): number {
    return this.x / this.y;
  }

  /** Radians from the positive x axis. */
  angle(): number {
    return Math.atan2(this.y, this.x);
  }

  /** The signed angle between the two directions. */
  angleTo(to: Vector2Like): number {
    return Math.atan2(this.cross(to), this.dot(to));
  }

  /** The angle of the line from this point to `to`. */
  angleToPoint(to: Vector2Like): number {
    return toVector2(to).sub(this).angle();
  }

  rotated(angle: number): Vector2 {
    const sin = Math.sin(angle);
    const cos = Math.cos(angle);
    return new Raw(this.x * cos - this.y * sin, this.x * sin + this.y * cos);
  }

  /** A quarter turn anticlockwise, as seen on screen. */
  orthogonal(): Vector2 {
    return new Raw(this.y, 0 - this.x);
  }

  /** Interpolates the direction along an arc, and the length linearly. */
  slerp(to: Vector2Like, weight: number): Vector2 {
    const target = toVector2(to);
    const [start, end] = [this.length(), target.length()];
    if (start === 0 || end === 0) return this.lerp(target, weight);
    return this.rotated(this.angleTo(target) * weight).mul(lerp(start, end, weight) / start);
  }

  /** The same direction, no longer than `length`. */
  limitLength(length = 1): Vector2 {
    const current = this.length();
    return current > 0 && length < current ? this.mul(length / current) : this;
  }

  /** Moves by `delta` towards `to`, and never past it. */
  moveToward(to: Vector2Like, delta: number): Vector2 {
    const target = toVector2(to);
    const distance = this.distanceTo(target);
    return distance <= delta || distance < EPSILON ? target : this.lerp(target, delta / distance);
  }

  project(onto: Vector2Like): Vector2 {
    const line = toVector2(onto);
    return line.mul(this.dot(line) / line.lengthSquared());
  }

  /** The part of this vector that runs along a surface with the unit `normal`. */
  slide(normal: Vector2Like): Vector2 {
    return this.withoutPartAlong(toUnit(toVector2(normal)), 1);
  }

  /** This vector after it bounces off a surface with the unit `normal`. */
  bounce(normal: Vector2Like): Vector2 {
    return this.withoutPartAlong(toUnit(toVector2(normal)), 2);
  }

  /** This vector mirrored about a line with the unit `direction`. */
  reflect(direction: Vector2Like): Vector2 {
    return this.bounce(direction).neg();
  }

  private withoutPartAlong(unit: Vector2, times: number): Vector2 {
    const amount = this.dot(unit) * times;
    return new Raw(this.x - unit.x * amount, this.y - unit.y * amount);
  }

  withX(x: number): Vector2 {
    return new Raw(toNumber(x), this.y);
  }

  withY(y: number): Vector2 {
    return new Raw(this.x, toNumber(y));
  }

  toArray(): [x: number, y: number] {
    return [this.x, this.y];
  }

  protected map(change: (value: number, axis: number) => number): Vector2 {
    return new Raw(change(this.x, 0), change(this.y, 1));
  }

  protected zip(other: Vector2Like, combine: (mine: number, theirs: number) => number): Vector2 {
    const that = toVector2(other);
    return new Raw(combine(this.x, that.x), combine(this.y, that.y));
  }

  protected componentsOf(other: Vector2Like): number[] {
    return toVector2(other).toArray();
  }
}

const Raw = /* @__PURE__ */ allocator<Vector2, [x: number, y: number]>(Vector2Members, function (x, y) {
  this.x = x;
  this.y = y;
});

// V8 does without a vector that only passes through inlined code, if it can drop the other branches. It can for these
// tests in this order, and cannot for `instanceof` or `Array.isArray`. Small functions leave it room to inline.
function toVector2(like: Vector2Like): Vector2 {
  if ((like?.constructor as unknown) === Array) return fromPair(like as readonly unknown[]);
  return (like as Allocated | undefined)?.[ALLOCATOR] === Raw ? (like as Vector2) : fromOther(like);
}

function fromPair(like: readonly unknown[]): Vector2 {
  const x = like[0];
  const y = like[1];
  return like.length === 2 && typeof x === "number" && typeof y === "number" ? new Raw(x, y) : fromOther(like);
}

function fromOther(like: unknown): Vector2 {
  if (isNumbers(like, 2)) return new Raw(like[0], like[1]);
  if (isOfType<Vector2i>(like, VariantType.vector2i)) return new Raw(like.x, like.y);
  throw expected("a Vector2 or [x, y]", like);
}

function product(a: Vector2Members, b: Vector2): Vector2 {
  return new Raw(a.x * b.x, a.y * b.y);
}

function unit(x: number, y: number): Vector2 {
  const length = Math.sqrt(x * x + y * y);
  return length === 0 ? new Raw(0, 0) : new Raw(x / length, y / length);
}

type Forms = [] | [from: Vector2Like] | [x: number, y: number];

function construct(...args: Forms): Vector2;
function construct(x?: number | Vector2Like, y?: number): Vector2 {
  if (typeof x === "number" && typeof y === "number") return new Raw(x, y);
  if (y === undefined && typeof x !== "number") return x === undefined ? new Raw(0, 0) : toVector2(x);
  throw noSuchForm("Vector2", "(x, y) or a vector", [x, y]);
}

/** An immutable vector of two numbers: `Vector2(1, 2)`. */
export const Vector2 = /* @__PURE__ */ defineValueType({
  name: "Vector2",
  variantType: VariantType.vector2,
  members: Vector2Members,
  construct,
  from: toVector2,
  statics: { axisX: 0, axisY: 1, fromAngle: (angle: number): Vector2 => new Raw(Math.cos(angle), Math.sin(angle)) },
  constants: {
    zero: () => new Raw(0, 0),
    one: () => new Raw(1, 1),
    inf: () => new Raw(Infinity, Infinity),
    left: () => new Raw(-1, 0),
    right: () => new Raw(1, 0),
    up: () => new Raw(0, -1),
    down: () => new Raw(0, 1),
  },
});
