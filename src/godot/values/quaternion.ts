import { VariantType } from "../variant-type.js";
import { Basis, type BasisLike } from "./basis.js";
import { expected, isList, isNumbers, noSuchForm } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import type { EulerOrder } from "./euler.js";
import { clamp, cubic, cubicInTime, EPSILON, PARALLEL, type Spline } from "./math.js";
import { anyPerpendicular, basisToQuaternion, sphericalSpline } from "./rotations.js";
import { isVector3Like, Vector3, type Vector3Like } from "./vector3.js";
import { Vector4 } from "./vector4.js";

export type QuaternionLike = Quaternion | readonly [x: number, y: number, z: number, w: number];

export interface Quaternion extends QuaternionMembers {
  readonly variantType: typeof VariantType.quaternion;
}

abstract class QuaternionMembers {
  declare readonly variantType: typeof VariantType.quaternion;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly w: number;

  add(other: QuaternionLike): Quaternion {
    return this.weighted(1, toQuaternion(other), 1);
  }

  sub(other: QuaternionLike): Quaternion {
    return this.weighted(1, toQuaternion(other), -1);
  }

  /** Rotates a vector, applies this rotation after another, or scales each component. */
  mul(vector: Vector3Like): Vector3;
  mul(other: QuaternionLike | number): Quaternion;
  mul(other: Vector3Like | QuaternionLike | number): Vector3 | Quaternion {
    const { x, y, z, w } = this;
    if (typeof other === "number") return new Raw(x * other, y * other, z * other, w * other);
    if (isVector3Like(other)) {
      const axis = Vector3(x, y, z);
      const twist = axis.cross(other).mul(2);
      return twist.mul(w).add(axis.cross(twist)).add(other);
    }
    const that = toQuaternion(other);
    return new Raw(
      w * that.x + x * that.w + y * that.z - z * that.y,
      w * that.y + y * that.w + z * that.x - x * that.z,
      w * that.z + z * that.w + x * that.y - y * that.x,
      w * that.w - x * that.x - y * that.y - z * that.z,
    );
  }

  /** The engine's `vector * quaternion`: the opposite rotation. */
  xformInv(vector: Vector3Like): Vector3 {
    return this.inverse().mul(Vector3.from(vector));
  }

  div(by: number): Quaternion {
    return this.mul(1 / by);
  }

  neg(): Quaternion {
    return new Raw(0 - this.x, 0 - this.y, 0 - this.z, 0 - this.w);
  }

  inverse(): Quaternion {
    return new Raw(0 - this.x, 0 - this.y, 0 - this.z, this.w);
  }

  dot(other: QuaternionLike): number {
    const that = toQuaternion(other);
    return this.x * that.x + this.y * that.y + this.z * that.z + this.w * that.w;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  lengthSquared(): number {
    return this.dot(this);
  }

  normalized(): Quaternion {
    return this.div(this.length());
  }

  isNormalized(): boolean {
    return components(this).isNormalized();
  }

  getAngle(): number {
    return 2 * Math.acos(clamp(this.w, -1, 1));
  }

  getAxis(): Vector3 {
    const axis = Vector3(this.x, this.y, this.z);
    return Math.abs(this.w) > 1 - EPSILON ? axis : axis.div(Math.sqrt(1 - this.w * this.w));
  }

  getEuler(order: EulerOrder = "yxz"): Vector3 {
    return Basis(this).getEuler(order);
  }

  angleTo(to: QuaternionLike): number {
    return Math.acos(clamp(2 * this.dot(to) ** 2 - 1, -1, 1));
  }

  /** The axis times the angle, with a w of 0. */
  log(): Quaternion {
    return ofVector(this.getAxis().mul(this.getAngle()), 0);
  }

  exp(): Quaternion {
    const turn = Vector3(this.x, this.y, this.z);
    return turn.length() < EPSILON ? construct() : ofAxisAngle(turn, turn.length());
  }

  /** Turns at an even speed, the shorter way round. */
  slerp(to: QuaternionLike, weight: number): Quaternion {
    const target = this.dot(to) < 0 ? toQuaternion(to).neg() : toQuaternion(to);
    return 1 - this.dot(target) > EPSILON ? this.alongArc(target, weight) : this.weighted(1 - weight, target, weight);
  }

  /** Like `slerp`, but may take the longer way round. */
  slerpni(to: QuaternionLike, weight: number): Quaternion {
    return Math.abs(this.dot(to)) > 0.9999 ? this : this.alongArc(toQuaternion(to), weight);
  }

  sphericalCubicInterpolate(
    to: QuaternionLike,
    before: QuaternionLike,
    after: QuaternionLike,
    weight: number,
  ): Quaternion {
    return this.follow(cubic(weight), weight, [to, before, after]);
  }

  sphericalCubicInterpolateInTime(
    to: QuaternionLike,
    before: QuaternionLike,
    after: QuaternionLike,
    weight: number,
    toTime: number,
    beforeTime: number,
    afterTime: number,
  ): Quaternion {
    return this.follow(cubicInTime(weight, toTime, beforeTime, afterTime), weight, [to, before, after]);
  }

  equals(other: QuaternionLike): boolean {
    return components(this).equals(components(other));
  }

  isEqualApprox(other: QuaternionLike): boolean {
    return components(this).isEqualApprox(components(other));
  }

  isFinite(): boolean {
    return components(this).isFinite();
  }

  toArray(): [x: number, y: number, z: number, w: number] {
    return [this.x, this.y, this.z, this.w];
  }

  toString(): string {
    return components(this).toString();
  }

  private weighted(mine: number, that: Quaternion, theirs: number): Quaternion {
    return new Raw(
      this.x * mine + that.x * theirs,
      this.y * mine + that.y * theirs,
      this.z * mine + that.z * theirs,
      this.w * mine + that.w * theirs,
    );
  }

  private alongArc(to: Quaternion, weight: number): Quaternion {
    const arc = Math.acos(this.dot(to));
    const sin = Math.sin(arc);
    return this.weighted(Math.sin((1 - weight) * arc) / sin, to, Math.sin(weight * arc) / sin);
  }

  private follow(spline: Spline, weight: number, others: QuaternionLike[]): Quaternion {
    return sphericalSpline(spline, weight, [this, ...others.map(toQuaternion)]);
  }
}

const Raw = /* @__PURE__ */ allocator<Quaternion, [x: number, y: number, z: number, w: number]>(
  QuaternionMembers,
  function (x, y, z, w) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  },
);

function components(like: QuaternionLike): Vector4 {
  const { x, y, z, w } = toQuaternion(like);
  return Vector4(x, y, z, w);
}

function ofVector({ x, y, z }: Vector3, w: number): Quaternion {
  return new Raw(x, y, z, w);
}

function ofAxisAngle(axis: Vector3, angle: number): Quaternion {
  return ofVector(axis.normalized().mul(Math.sin(angle / 2)), axis.lengthSquared() === 0 ? 0 : Math.cos(angle / 2));
}

function ofArc(from: Vector3, to: Vector3): Quaternion {
  const cos = from.dot(to);
  if (Math.abs(cos) > PARALLEL) return cos > 0 ? construct() : ofVector(anyPerpendicular(from), 0);
  return ofVector(from.cross(to), 1 + cos).normalized();
}

function toQuaternion(like: QuaternionLike): Quaternion {
  if (like instanceof Raw) return like;
  if (isNumbers(like, 4)) return new Raw(like[0], like[1], like[2], like[3]);
  throw expected("a Quaternion or [x, y, z, w]", like);
}

type Forms =
  | []
  | [from: QuaternionLike | BasisLike]
  | [axis: Vector3Like, angle: number]
  | [arcFrom: Vector3Like, arcTo: Vector3Like]
  | [x: number, y: number, z: number, w: number];

function construct(...args: Forms): Quaternion {
  if (args.length === 4) return toQuaternion(args);
  if (args.length === 0) return new Raw(0, 0, 0, 1);
  if (args.length === 1) {
    const [from] = args;
    return from instanceof Basis || isList(from, 3)
      ? basisToQuaternion(Basis.from(from as BasisLike))
      : toQuaternion(from);
  }
  if (args.length !== 2)
    throw noSuchForm("Quaternion", "(x, y, z, w), (axis, angle), (arcFrom, arcTo) or a Basis", args);
  const first = Vector3.from(args[0]);
  return typeof args[1] === "number"
    ? ofAxisAngle(first, args[1])
    : ofArc(first.normalized(), Vector3.from(args[1]).normalized());
}

/** From radians about x, y and z, in the engine's default order. */
function fromEuler(euler: Vector3Like): Quaternion {
  const { x, y, z } = Vector3.from(euler);
  return ofAxisAngle(Vector3.up, y).mul(ofAxisAngle(Vector3.right, x)).mul(ofAxisAngle(Vector3.back, z));
}

/** An immutable 3D rotation: `Quaternion(axis, angle)`, `Quaternion(arcFrom, arcTo)` or `Quaternion(basis)`. */
export const Quaternion = /* @__PURE__ */ defineValueType({
  name: "Quaternion",
  variantType: VariantType.quaternion,
  members: QuaternionMembers,
  construct,
  from: toQuaternion,
  statics: { fromEuler },
  constants: { identity: () => construct() },
});
