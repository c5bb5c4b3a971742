import { VariantType } from "../variant-type.js";
import { AABB, type AABBLike } from "./aabb.js";
import { fromParts, isList, isNumbers, noSuchForm } from "./checks.js";
import { allocator, defineValueType, isOfType } from "./define.js";
import type { Triple } from "./math.js";
import { mapPacked } from "./packed.js";
import { Plane, type PlaneLike } from "./plane.js";
import type { Projection } from "./projection.js";
import { Basis, type BasisLike, Vector3, type Vector3Like } from "./space.js";
import { isVector3Like } from "./vector3-members.js";
import type { Vector4 } from "./vector4.js";

/** A `Transform3D`, `[basis, origin]`, or its three axes and its origin. */
export type Transform3DLike =
  | Transform3D
  | readonly [basis: BasisLike, origin: Vector3Like]
  | readonly [x: Vector3Like, y: Vector3Like, z: Vector3Like, origin: Vector3Like];

export interface Transform3D extends Transform3DMembers {
  readonly variantType: typeof VariantType.transform3d;
}

abstract class Transform3DMembers {
  declare readonly variantType: typeof VariantType.transform3d;
  declare readonly basis: Basis;
  declare readonly origin: Vector3;

  /** Transforms a point, a box, a plane or packed points, or applies this after another transform. */
  mul(point: Vector3Like): Vector3;
  mul(box: AABBLike): AABB;
  mul(plane: PlaneLike): Plane;
  mul(points: Float32Array): Float32Array;
  mul(other: Transform3DLike | number): Transform3D;
  mul(other: Shape | Transform3DLike | number): Vector3 | AABB | Plane | Float32Array | Transform3D {
    if (isVector3Like(other)) return this.basis.mul(other).add(this.origin);
    if (typeof other === "number") return new Raw(this.basis.mul(other), this.origin.mul(other));
    if (other instanceof Float32Array)
      return mapPacked(other, 3, (at) => this.mul([other[at], other[at + 1], other[at + 2]]));
    if (isPlane(other)) {
      const plane = Plane.from(other);
      return Plane(this.basis.inverse().xformInv(plane.normal).normalized(), this.mul(plane.getCenter()));
    }
    if (isBox(other)) {
      const box = AABB.from(other);
      const size = Basis(this.basis.x.abs(), this.basis.y.abs(), this.basis.z.abs()).mul(box.size.abs());
      return AABB(this.mul(box.getCenter()).sub(size.div(2)), size);
    }
    const that = toTransform3D(other);
    return new Raw(this.basis.mul(that.basis), this.mul(that.origin));
  }

  /** The engine's `value * transform`, which undoes `mul` if there is no scale or shear. */
  xformInv(point: Vector3Like): Vector3;
  xformInv(box: AABBLike): AABB;
  xformInv(plane: PlaneLike): Plane;
  xformInv(points: Float32Array): Float32Array;
  xformInv(shape: Shape): Vector3 | AABB | Plane | Float32Array {
    if (shape instanceof Float32Array) return this.inverse().mul(shape);
    if (isPlane(shape)) return this.affineInverse().mul(shape);
    return isBox(shape) ? this.inverse().mul(shape) : this.basis.xformInv(Vector3.from(shape).sub(this.origin));
  }

  div(by: number): Transform3D {
    return new Raw(this.basis.div(by), this.origin.div(by));
  }

  /** For a transform with no scale or shear. `affineInverse` takes any. */
  inverse(): Transform3D {
    return new Raw(this.basis.transposed(), this.basis.xformInv(this.origin.neg()));
  }

  affineInverse(): Transform3D {
    const basis = this.basis.inverse();
    return new Raw(basis, basis.mul(this.origin.neg()));
  }

  orthonormalized(): Transform3D {
    return new Raw(this.basis.orthonormalized(), this.origin);
  }

  rotated(axis: Vector3Like, angle: number): Transform3D {
    return new Raw(this.basis.rotated(axis, angle), this.origin.rotated(axis, angle));
  }

  rotatedLocal(axis: Vector3Like, angle: number): Transform3D {
    return new Raw(this.basis.mul(Basis(axis, angle)), this.origin);
  }

  scaled(scale: Vector3Like): Transform3D {
    return new Raw(this.basis.scaled(scale), this.origin.mul(scale));
  }

  scaledLocal(scale: Vector3Like): Transform3D {
    return new Raw(this.basis.scaledLocal(scale), this.origin);
  }

  translated(offset: Vector3Like): Transform3D {
    return new Raw(this.basis, this.origin.add(offset));
  }

  translatedLocal(offset: Vector3Like): Transform3D {
    return this.translated(this.basis.mul(Vector3.from(offset)));
  }

  /** Turned so that -z, or +z with `useModelFront`, points at `target`. Scale is dropped. */
  lookingAt(target: Vector3Like, up: Vector3Like = Vector3.up, useModelFront = false): Transform3D {
    return new Raw(Basis.lookingAt(Vector3.from(target).sub(this.origin), up, useModelFront), this.origin);
  }

  interpolateWith(other: Transform3DLike, weight: number): Transform3D {
    const to = toTransform3D(other);
    const rotation = this.basis.getRotationQuaternion().slerp(to.basis.getRotationQuaternion(), weight);
    const scale = this.basis.getScale().lerp(to.basis.getScale(), weight);
    return new Raw(Basis(rotation).scaledLocal(scale), this.origin.lerp(to.origin, weight));
  }

  equals(other: Transform3DLike): boolean {
    const that = toTransform3D(other);
    return this.basis.equals(that.basis) && this.origin.equals(that.origin);
  }

  isEqualApprox(other: Transform3DLike): boolean {
    const that = toTransform3D(other);
    return this.basis.isEqualApprox(that.basis) && this.origin.isEqualApprox(that.origin);
  }

  isFinite(): boolean {
    return this.basis.isFinite() && this.origin.isFinite();
  }

  toArray(): [x: Triple, y: Triple, z: Triple, origin: Triple] {
    return [...this.basis.toArray(), this.origin.toArray()];
  }

  toString(): string {
    return `[X: ${this.basis.x}, Y: ${this.basis.y}, Z: ${this.basis.z}, O: ${this.origin}]`;
  }
}

const Raw = /* @__PURE__ */ allocator<Transform3D, [basis: Basis, origin: Vector3]>(
  Transform3DMembers,
  function (basis, origin) {
    this.basis = basis;
    this.origin = origin;
  },
);

type Shape = Vector3Like | AABBLike | PlaneLike | Float32Array;

function isPlane(value: unknown): value is PlaneLike {
  return (
    value instanceof Plane ||
    isNumbers(value, 4) ||
    (isList(value, 2) && typeof value[1] === "number" && isVector3Like(value[0]))
  );
}

function isBox(value: unknown): value is AABBLike {
  return value instanceof AABB || (isList(value, 2) && isVector3Like(value[0]));
}

function ofBasis(basis: BasisLike, origin: Vector3Like): Transform3D {
  return new Raw(Basis.from(basis), Vector3.from(origin));
}

function ofColumns(x: Vector3Like, y: Vector3Like, z: Vector3Like, origin: Vector3Like): Transform3D {
  return ofBasis(Basis(x, y, z), origin);
}

function ofProjection({ x, y, z, w }: Projection): Transform3D {
  const shorten = (column: Vector4): Vector3 => Vector3(column.x, column.y, column.z);
  return ofColumns(shorten(x), shorten(y), shorten(z), shorten(w));
}

function toTransform3D(like: Transform3DLike): Transform3D {
  if (like instanceof Raw) return like;
  const what = "a Transform3D, [basis, origin] or [x, y, z, origin]";
  return isList(like, 2) ? fromParts(like, 2, what, ofBasis) : fromParts(like, 4, what, ofColumns);
}

type Forms =
  | []
  | [from: Transform3DLike | Projection]
  | [basis: BasisLike, origin: Vector3Like]
  | [x: Vector3Like, y: Vector3Like, z: Vector3Like, origin: Vector3Like];

function construct(...args: Forms): Transform3D {
  if (args.length === 2) return ofBasis(...args);
  if (args.length === 0) return new Raw(Basis.identity, Vector3.zero);
  if (args.length === 1)
    return isOfType<Projection>(args[0], VariantType.projection) ? ofProjection(args[0]) : toTransform3D(args[0]);
  if (args.length === 4) return ofColumns(...args);
  throw noSuchForm("Transform3D", "(basis, origin), (x, y, z, origin) or a Projection", args);
}

/** An immutable 3D transform: `Transform3D(basis, origin)`. */
export const Transform3D = /* @__PURE__ */ defineValueType({
  name: "Transform3D",
  variantType: VariantType.transform3d,
  members: Transform3DMembers,
  construct,
  from: toTransform3D,
  statics: {},
  constants: {
    identity: () => construct(),
    flipX: () => new Raw(Basis.flipX, Vector3.zero),
    flipY: () => new Raw(Basis.flipY, Vector3.zero),
    flipZ: () => new Raw(Basis.flipZ, Vector3.zero),
  },
});
