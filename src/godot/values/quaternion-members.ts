import type { VariantType } from "../variant-type.js";
import { expected, isNumbers } from "./checks.js";
import { allocator } from "./define.js";
import type { EulerOrder } from "./euler.js";
import { clamp, cubic, cubicInTime, EPSILON, type Spline, type Triple } from "./math.js";
import type { Basis, Quaternion, QuaternionLike, Vector3, Vector3Like } from "./space.js";
import { isVector3Like, RawVector3, toVector3 } from "./vector3-members.js";
import { Vector4 } from "./vector4.js";

export abstract class QuaternionMembers {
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
    if (typeof other === "number") return new RawQuaternion(x * other, y * other, z * other, w * other);
    if (isVector3Like(other)) {
      const axis = new RawVector3(x, y, z);
      const twist = axis.cross(other).mul(2);
      return twist.mul(w).add(axis.cross(twist)).add(other);
    }
    const that = toQuaternion(other);
    return new RawQuaternion(
      w * that.x + x * that.w + y * that.z - z * that.y,
      w * that.y + y * that.w + z * that.x - x * that.z,
      w * that.z + z * that.w + x * that.y - y * that.x,
      w * that.w - x * that.x - y * that.y - z * that.z,
    );
  }

  /** The engine's `vector * quaternion`: the opposite rotation. */
  xformInv(vector: Vector3Like): Vector3 {
    return this.inverse().mul(toVector3(vector));
  }

  div(by: number): Quaternion {
    return this.mul(1 / by);
  }

  neg(): Quaternion {
    return new RawQuaternion(0 - this.x, 0 - this.y, 0 - this.z, 0 - this.w);
  }

  inverse(): Quaternion {
    return new RawQuaternion(0 - this.x, 0 - this.y, 0 - this.z, this.w);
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
    const axis = new RawVector3(this.x, this.y, this.z);
    return Math.abs(this.w) > 1 - EPSILON ? axis : axis.div(Math.sqrt(1 - this.w * this.w));
  }

  getEuler(order: EulerOrder = "yxz"): Vector3 {
    return this.toBasis().getEuler(order);
  }

  angleTo(to: QuaternionLike): number {
    return Math.acos(clamp(2 * this.dot(to) ** 2 - 1, -1, 1));
  }

  /** The axis times the angle, with a w of 0. */
  log(): Quaternion {
    return ofVector(this.getAxis().mul(this.getAngle()), 0);
  }

  exp(): Quaternion {
    const turn = new RawVector3(this.x, this.y, this.z);
    return turn.length() < EPSILON ? new RawQuaternion(0, 0, 0, 1) : ofAxisAngle(turn, turn.length());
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

  protected abstract toBasis(): Basis;

  private weighted(mine: number, that: Quaternion, theirs: number): Quaternion {
    return new RawQuaternion(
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
    const rotations = [this, ...others.map(toQuaternion)].map((each) => each.toBasis().getRotationQuaternion());
    return sphericalSpline(spline, weight, rotations);
  }
}

export const RawQuaternion = /* @__PURE__ */ allocator<Quaternion, [x: number, y: number, z: number, w: number]>(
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

export function ofVector({ x, y, z }: Vector3, w: number): Quaternion {
  return new RawQuaternion(x, y, z, w);
}

export function ofAxisAngle(axis: Vector3, angle: number): Quaternion {
  return ofVector(axis.normalized().mul(Math.sin(angle / 2)), axis.lengthSquared() === 0 ? 0 : Math.cos(angle / 2));
}

export function toQuaternion(like: QuaternionLike): Quaternion {
  if (like instanceof RawQuaternion) return like;
  if (isNumbers(like, 4)) return new RawQuaternion(like[0], like[1], like[2], like[3]);
  throw expected("a Quaternion or [x, y, z, w]", like);
}

export function basisToQuaternion({ x, y, z }: Basis): Quaternion {
  // Each row is the answer times four times one of its components. The largest loses the least precision.
  const rows = [
    new RawQuaternion(1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y),
    new RawQuaternion(x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z),
    new RawQuaternion(x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x),
    new RawQuaternion(y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z),
  ];
  const best = x.x + y.y + z.z > 0 ? 3 : new RawVector3(x.x, y.y, z.z).maxAxisIndex();
  return rows[best].div(2 * Math.sqrt(rows[best].toArray()[best]));
}

/** Follows `spline` through the rotations from, to, before and after. */
function sphericalSpline(spline: Spline, weight: number, [from, end, before, after]: Quaternion[]): Quaternion {
  const nearTo = (anchor: Quaternion, other: Quaternion): Quaternion => (anchor.dot(other) < 0 ? other.neg() : other);
  const to = nearTo(from, end);
  const points = [from, to, nearTo(from, before), nearTo(to, after)];

  // Rotations are flat enough for a spline only near an anchor, so both ends serve as one and the results are blended.
  const seenFrom = (anchor: Quaternion): Quaternion => {
    const [a, b, c, d] = points.map((point) => anchor.inverse().mul(point).log().toArray());
    const turn = [0, 1, 2].map((axis) => spline(a[axis], b[axis], c[axis], d[axis])) as Triple;
    return anchor.mul(new RawQuaternion(...turn, 0).exp());
  };
  return seenFrom(from).slerp(seenFrom(to), weight);
}
