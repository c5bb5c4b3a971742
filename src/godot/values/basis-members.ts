import type { VariantType } from "../variant-type.js";
import { fromParts, invertible } from "./checks.js";
import { allocator } from "./define.js";
import { basisToEuler, type EulerOrder } from "./euler.js";
import { isEqualApprox, isZeroApprox, sign, type Triple } from "./math.js";
import { basisToQuaternion } from "./quaternion-members.js";
import type { Basis, BasisLike, Quaternion, Vector3, Vector3Like } from "./space.js";
import { isVector3Like, RawVector3, toVector3 } from "./vector3-members.js";

export abstract class BasisMembers {
  declare readonly variantType: typeof VariantType.basis;
  declare readonly x: Vector3;
  declare readonly y: Vector3;
  declare readonly z: Vector3;

  /** Transforms a vector, applies this after another basis, or scales each component. */
  mul(vector: Vector3Like): Vector3;
  mul(other: BasisLike | number): Basis;
  mul(other: Vector3Like | BasisLike | number): Vector3 | Basis {
    if (isVector3Like(other)) return this.apply(toVector3(other));
    if (typeof other === "number") return new RawBasis(this.x.mul(other), this.y.mul(other), this.z.mul(other));
    const that = toBasis(other);
    return new RawBasis(this.apply(that.x), this.apply(that.y), this.apply(that.z));
  }

  /** The engine's `vector * basis`, which undoes `mul` if there is no scale or shear. */
  xformInv(vector: Vector3Like): Vector3 {
    return new RawVector3(this.x.dot(vector), this.y.dot(vector), this.z.dot(vector));
  }

  div(by: number): Basis {
    return new RawBasis(this.x.div(by), this.y.div(by), this.z.div(by));
  }

  tdotx(vector: Vector3Like): number {
    return this.x.dot(vector);
  }

  tdoty(vector: Vector3Like): number {
    return this.y.dot(vector);
  }

  tdotz(vector: Vector3Like): number {
    return this.z.dot(vector);
  }

  determinant(): number {
    return this.x.dot(this.y.cross(this.z));
  }

  transposed(): Basis {
    const { x, y, z } = this;
    return new RawBasis(new RawVector3(x.x, y.x, z.x), new RawVector3(x.y, y.y, z.y), new RawVector3(x.z, y.z, z.z));
  }

  inverse(): Basis {
    const { x, y, z } = this;
    return new RawBasis(y.cross(z), z.cross(x), x.cross(y)).transposed().div(invertible(this.determinant(), "Basis"));
  }

  orthonormalized(): Basis {
    const x = this.x.normalized();
    const y = this.y.sub(x.mul(x.dot(this.y))).normalized();
    return new RawBasis(
      x,
      y,
      this.z
        .sub(x.mul(x.dot(this.z)))
        .sub(y.mul(y.dot(this.z)))
        .normalized(),
    );
  }

  /** Turned about the unit `axis`. */
  rotated(axis: Vector3Like, angle: number): Basis {
    return new RawBasis(this.x.rotated(axis, angle), this.y.rotated(axis, angle), this.z.rotated(axis, angle));
  }

  scaled(scale: Vector3Like): Basis {
    return new RawBasis(this.x.mul(scale), this.y.mul(scale), this.z.mul(scale));
  }

  scaledLocal(scale: Vector3Like): Basis {
    const { x, y, z } = toVector3(scale);
    return new RawBasis(this.x.mul(x), this.y.mul(y), this.z.mul(z));
  }

  /** Negative on all axes for a mirrored basis. */
  getScale(): Vector3 {
    return this.lengths().mul(sign(this.determinant()));
  }

  /** For a basis with no scale: see `orthonormalized`. */
  getEuler(order: EulerOrder = "yxz"): Vector3 {
    return basisToEuler(this, order);
  }

  getRotationQuaternion(): Quaternion {
    const rotation = this.orthonormalized();
    return basisToQuaternion(rotation.determinant() < 0 ? rotation.mul(-1) : rotation);
  }

  slerp(to: BasisLike, weight: number): Basis {
    const target = toBasis(to);
    const scale = this.transposed().lengths().lerp(target.transposed().lengths(), weight);
    return ofQuaternion(basisToQuaternion(this).slerp(basisToQuaternion(target), weight)).scaled(scale);
  }

  /** Whether angles are kept: no shear, and the same scale on all axes. */
  isConformal(): boolean {
    const { x, y, z } = this;
    const uniform = [y, z].every((axis) => isEqualApprox(x.lengthSquared(), axis.lengthSquared()));
    return uniform && [x.dot(y), x.dot(z), y.dot(z)].every(isZeroApprox);
  }

  equals(other: BasisLike): boolean {
    const that = toBasis(other);
    return this.x.equals(that.x) && this.y.equals(that.y) && this.z.equals(that.z);
  }

  isEqualApprox(other: BasisLike): boolean {
    const that = toBasis(other);
    return this.x.isEqualApprox(that.x) && this.y.isEqualApprox(that.y) && this.z.isEqualApprox(that.z);
  }

  isFinite(): boolean {
    return this.x.isFinite() && this.y.isFinite() && this.z.isFinite();
  }

  toArray(): [x: Triple, y: Triple, z: Triple] {
    return [this.x.toArray(), this.y.toArray(), this.z.toArray()];
  }

  toString(): string {
    return `[X: ${this.x}, Y: ${this.y}, Z: ${this.z}]`;
  }

  private lengths(): Vector3 {
    return new RawVector3(this.x.length(), this.y.length(), this.z.length());
  }

  private apply(v: Vector3): Vector3 {
    const { x, y, z } = this;
    return new RawVector3(
      x.x * v.x + y.x * v.y + z.x * v.z,
      x.y * v.x + y.y * v.y + z.y * v.z,
      x.z * v.x + y.z * v.y + z.z * v.z,
    );
  }
}

export const RawBasis = /* @__PURE__ */ allocator<Basis, [x: Vector3, y: Vector3, z: Vector3]>(
  BasisMembers,
  function (x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  },
);

export function ofColumns(x: Vector3Like, y: Vector3Like, z: Vector3Like): Basis {
  return new RawBasis(toVector3(x), toVector3(y), toVector3(z));
}

export function ofQuaternion(rotation: Quaternion): Basis {
  const { x, y, z, w } = rotation;
  const s = 2 / rotation.lengthSquared();
  return new RawBasis(
    new RawVector3(1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y)),
    new RawVector3(s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x)),
    new RawVector3(s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y)),
  );
}

export function toBasis(like: BasisLike): Basis {
  return like instanceof RawBasis ? like : fromParts(like, 3, "a Basis or [x, y, z] columns", ofColumns);
}
