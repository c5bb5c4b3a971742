import { VariantType } from "../variant-type.js";
import { expected, isNumbers, toNumber, toUnit } from "./checks.js";
import { ALLOCATOR, allocator, isOfType, type Allocated } from "./define.js";
import { clamp, EPSILON, lerp, same } from "./math.js";
import type { Basis, Vector3, Vector3Like } from "./space.js";
import { SpatialVector } from "./vector-base.js";
import { Vector2, type Vector2Like } from "./vector2.js";
import type { Vector3i } from "./vector3i.js";

export abstract class Vector3Members extends SpatialVector<Vector3, Vector3Like> {
  declare readonly variantType: typeof VariantType.vector3;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  add(other: Vector3Like): Vector3 {
    const that = toVector3(other);
    return new RawVector3(this.x + that.x, this.y + that.y, this.z + that.z);
  }

  sub(other: Vector3Like): Vector3 {
    const that = toVector3(other);
    return new RawVector3(this.x - that.x, this.y - that.y, this.z - that.z);
  }

  mul(other: number | Vector3Like): Vector3 {
    if (typeof other === "number") return new RawVector3(this.x * other, this.y * other, this.z * other);
    const that = toVector3(other);
    return new RawVector3(this.x * that.x, this.y * that.y, this.z * that.z);
  }

  div(other: number | Vector3Like): Vector3 {
    if (typeof other === "number") return new RawVector3(this.x / other, this.y / other, this.z / other);
    const that = toVector3(other);
    return new RawVector3(this.x / that.x, this.y / that.y, this.z / that.z);
  }

  neg(): Vector3 {
    return new RawVector3(0 - this.x, 0 - this.y, 0 - this.z);
  }

  equals(other: Vector3Like): boolean {
    const that = toVector3(other);
    return same(this.x, that.x) && same(this.y, that.y) && same(this.z, that.z);
  }

  lengthSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z;
  }

  distanceSquaredTo(to: Vector3Like): number {
    const that = toVector3(to);
    const x = that.x - this.x;
    const y = that.y - this.y;
    const z = that.z - this.z;
    return x * x + y * y + z * z;
  }

  length(): number {
    return Math.sqrt(this.lengthSquared());
  }

  distanceTo(to: Vector3Like): number {
    return Math.sqrt(this.distanceSquaredTo(to));
  }

  /** The same direction with length 1. A zero vector stays zero. */
  normalized(): Vector3 {
    return unit(this.x, this.y, this.z);
  }

  directionTo(to: Vector3Like): Vector3 {
    const that = toVector3(to);
    return unit(that.x - this.x, that.y - this.y, that.z - this.z);
  }

  dot(other: Vector3Like): number {
    const that = toVector3(other);
    return this.x * that.x + this.y * that.y + this.z * that.z;
  }

  lerp(to: Vector3Like, weight: number): Vector3 {
    const that = toVector3(to);
    return new RawVector3(lerp(this.x, that.x, weight), lerp(this.y, that.y, weight), lerp(this.z, that.z, weight));
  }

  override clamp(min: Vector3Like, max: Vector3Like): Vector3 {
    const low = toVector3(min);
    const high = toVector3(max);
    return new RawVector3(clamp(this.x, low.x, high.x), clamp(this.y, low.y, high.y), clamp(this.z, low.z, high.z));
  }

  /** One over each component. */
  inverse(): Vector3 {
    return this.map((value) => 1 / value);
  }

  cross(other: Vector3Like): Vector3 {
    const { x, y, z } = toVector3(other);
    return new RawVector3(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x);
  }

  abstract outer(other: Vector3Like): Basis;

  /** The unsigned angle between the two directions. */
  angleTo(to: Vector3Like): number {
    return Math.atan2(this.cross(to).length(), this.dot(to));
  }

  /** Positive when the turn is anticlockwise, seen from the tip of `axis`. */
  signedAngleTo(to: Vector3Like, axis: Vector3Like): number {
    return this.cross(to).dot(axis) < 0 ? -this.angleTo(to) : this.angleTo(to);
  }

  /** Turned about the unit `axis`. */
  rotated(axis: Vector3Like, angle: number): Vector3 {
    const { x, y, z } = toUnit(toVector3(axis));
    const sin = Math.sin(angle);
    const cos = Math.cos(angle);
    const along = (this.x * x + this.y * y + this.z * z) * (1 - cos);
    return new RawVector3(
      this.x * cos + (y * this.z - z * this.y) * sin + x * along,
      this.y * cos + (z * this.x - x * this.z) * sin + y * along,
      this.z * cos + (x * this.y - y * this.x) * sin + z * along,
    );
  }

  /** Interpolates the direction along an arc, and the length linearly. */
  slerp(to: Vector3Like, weight: number): Vector3 {
    const target = toVector3(to);
    const axis = this.cross(target);
    if (axis.lengthSquared() === 0) return this.lerp(target, weight);
    const start = this.length();
    return this.rotated(axis.normalized(), this.angleTo(target) * weight).mul(
      lerp(start, target.length(), weight) / start,
    );
  }

  /** Packs a unit vector into two numbers from 0 to 1. */
  octahedronEncode(): Vector2 {
    const { x, y, z } = this.div(Math.abs(this.x) + Math.abs(this.y) + Math.abs(this.z));
    const flat = z >= 0 ? Vector2(x, y) : Vector2(fold(x, y), fold(y, x));
    return flat.add(Vector2.one).div(2);
  }

  /** The same direction, no longer than `length`. */
  limitLength(length = 1): Vector3 {
    const current = this.length();
    return current > 0 && length < current ? this.mul(length / current) : this;
  }

  /** Moves by `delta` towards `to`, and never past it. */
  moveToward(to: Vector3Like, delta: number): Vector3 {
    const target = toVector3(to);
    const distance = this.distanceTo(target);
    return distance <= delta || distance < EPSILON ? target : this.lerp(target, delta / distance);
  }

  project(onto: Vector3Like): Vector3 {
    const line = toVector3(onto);
    return line.mul(this.dot(line) / line.lengthSquared());
  }

  /** The part of this vector that runs along a surface with the unit `normal`. */
  slide(normal: Vector3Like): Vector3 {
    return this.withoutPartAlong(toUnit(toVector3(normal)), 1);
  }

  /** This vector after it bounces off a surface with the unit `normal`. */
  bounce(normal: Vector3Like): Vector3 {
    return this.withoutPartAlong(toUnit(toVector3(normal)), 2);
  }

  /** This vector mirrored about a line with the unit `direction`. */
  reflect(direction: Vector3Like): Vector3 {
    return this.bounce(direction).neg();
  }

  private withoutPartAlong(unit: Vector3, times: number): Vector3 {
    const amount = this.dot(unit) * times;
    return new RawVector3(this.x - unit.x * amount, this.y - unit.y * amount, this.z - unit.z * amount);
  }

  withX(x: number): Vector3 {
    return new RawVector3(toNumber(x), this.y, this.z);
  }

  withY(y: number): Vector3 {
    return new RawVector3(this.x, toNumber(y), this.z);
  }

  withZ(z: number): Vector3 {
    return new RawVector3(this.x, this.y, toNumber(z));
  }

  toArray(): [x: number, y: number, z: number] {
    return [this.x, this.y, this.z];
  }

  protected map(change: (value: number, axis: number) => number): Vector3 {
    return new RawVector3(change(this.x, 0), change(this.y, 1), change(this.z, 2));
  }

  protected zip(other: Vector3Like, combine: (mine: number, theirs: number) => number): Vector3 {
    const that = toVector3(other);
    return new RawVector3(combine(this.x, that.x), combine(this.y, that.y), combine(this.z, that.z));
  }

  protected componentsOf(other: Vector3Like): number[] {
    return toVector3(other).toArray();
  }
}

export const RawVector3 = /* @__PURE__ */ allocator<Vector3, [x: number, y: number, z: number]>(
  Vector3Members,
  function (x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  },
);

export function isVector3Like(value: unknown): value is Vector3Like {
  return value instanceof RawVector3 || isOfType<Vector3i>(value, VariantType.vector3i) || isNumbers(value, 3);
}

// Split and ordered as `toVector2` is, for its reason.
export function toVector3(like: Vector3Like): Vector3 {
  if ((like?.constructor as unknown) === Array) return fromTriple(like as readonly unknown[]);
  return (like as Allocated | undefined)?.[ALLOCATOR] === RawVector3 ? (like as Vector3) : fromOther(like);
}

function fromTriple(like: readonly unknown[]): Vector3 {
  const x = like[0];
  const y = like[1];
  const z = like[2];
  const areNumbers = typeof x === "number" && typeof y === "number" && typeof z === "number";
  return like.length === 3 && areNumbers ? new RawVector3(x, y, z) : fromOther(like);
}

function fromOther(like: unknown): Vector3 {
  if (isNumbers(like, 3)) return new RawVector3(like[0], like[1], like[2]);
  if (isOfType<Vector3i>(like, VariantType.vector3i)) return new RawVector3(like.x, like.y, like.z);
  throw expected("a Vector3 or [x, y, z]", like);
}

function unit(x: number, y: number, z: number): Vector3 {
  const length = Math.sqrt(x * x + y * y + z * z);
  return length === 0 ? new RawVector3(0, 0, 0) : new RawVector3(x / length, y / length, z / length);
}

/** Flips the lower half of the octahedron out to the corners of its square, or back. */
function fold(own: number, other: number): number {
  return (1 - Math.abs(other)) * (own >= 0 ? 1 : -1);
}

export function octahedronDecode(uv: Vector2Like): Vector3 {
  const { x, y } = Vector2.from(uv).mul(2).sub(Vector2.one);
  const z = 1 - Math.abs(x) - Math.abs(y);
  const overhang = clamp(-z, 0, 1);
  return new RawVector3(x >= 0 ? x - overhang : x + overhang, y >= 0 ? y - overhang : y + overhang, z).normalized();
}

/** The unit perpendicular that the engine picks when any will do. */
export function anyPerpendicular(vector: Vector3): Vector3 {
  const { x, y, z } = vector.abs();
  return vector.cross(x <= y && x <= z ? [1, 0, 0] : [0, 1, 0]).normalized();
}
