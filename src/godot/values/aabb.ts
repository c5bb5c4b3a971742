import { VariantType } from "../variant-type.js";
import { expected, fromParts, noSuchForm } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { Plane, type PlaneLike } from "./plane.js";
import { Vector3, type Vector3Like } from "./space.js";

/** An `AABB`, or `[position, size]`. */
export type AABBLike = AABB | readonly [position: Vector3Like, size: Vector3Like];

export interface AABB extends AABBMembers {
  readonly variantType: typeof VariantType.aabb;
}

abstract class AABBMembers {
  declare readonly variantType: typeof VariantType.aabb;
  declare readonly position: Vector3;
  declare readonly size: Vector3;

  get end(): Vector3 {
    return this.position.add(this.size);
  }

  /** The same box with a size that is not negative, which most other methods need. */
  abs(): AABB {
    return new Raw(this.position.add(this.size.minf(0)), this.size.abs());
  }

  getCenter(): Vector3 {
    return this.position.add(this.size.div(2));
  }

  getVolume(): number {
    return this.size.x * this.size.y * this.size.z;
  }

  hasVolume(): boolean {
    return lowest(this.size) > 0;
  }

  hasSurface(): boolean {
    return this.getLongestAxisSize() > 0;
  }

  /** The faces are inside. */
  hasPoint(point: Vector3Like): boolean {
    return this.encloses([Vector3.from(point), Vector3.zero]);
  }

  encloses(other: AABBLike): boolean {
    const that = toAABB(other);
    return lowest(that.position.sub(this.position)) >= 0 && lowest(this.end.sub(that.end)) >= 0;
  }

  /** Boxes that only touch do not intersect. */
  intersects(other: AABBLike): boolean {
    const that = toAABB(other);
    return lowest(that.end.sub(this.position)) > 0 && lowest(this.end.sub(that.position)) > 0;
  }

  intersectsPlane(plane: PlaneLike): boolean {
    const that = Plane.from(plane);
    return that.isPointOver(this.getSupport(that.normal)) && !that.isPointOver(this.getSupport(that.normal.neg()));
  }

  /** The first point of the ray that is in the box. */
  intersectsRay(from: Vector3Like, direction: Vector3Like): Vector3 | null {
    return this.hit(Vector3.from(from), Vector3.from(direction), Infinity);
  }

  intersectsSegment(from: Vector3Like, to: Vector3Like): Vector3 | null {
    return this.hit(Vector3.from(from), Vector3.from(to).sub(from), 1);
  }

  /** The shared space, or an empty box at the origin. */
  intersection(other: AABBLike): AABB {
    const that = toAABB(other);
    const shared = between(this.position.max(that.position), this.end.min(that.end));
    return lowest(shared.size) < 0 ? construct() : shared;
  }

  merge(other: AABBLike): AABB {
    const that = toAABB(other);
    return between(this.position.min(that.position), this.end.max(that.end));
  }

  expand(point: Vector3Like): AABB {
    return between(this.position.min(point), this.end.max(point));
  }

  grow(by: number): AABB {
    return between(this.position.sub([by, by, by]), this.end.add([by, by, by]));
  }

  /** The corner that lies farthest in `direction`. */
  getSupport(direction: Vector3Like): Vector3 {
    return this.position.add(this.size.mul(Vector3.from(direction).sign().maxf(0)));
  }

  /** One of the eight corners: 0 is `position` and 7 is `end`. */
  getEndpoint(index: number): Vector3 {
    if (index !== (index & 7)) throw expected("a corner from 0 to 7", index);
    return this.getSupport([index & 4, index & 2, index & 1]);
  }

  getLongestAxis(): Vector3 {
    return unitAxis(this.getLongestAxisIndex());
  }

  getLongestAxisIndex(): number {
    return this.size.maxAxisIndex();
  }

  getLongestAxisSize(): number {
    return Math.max(this.size.x, this.size.y, this.size.z);
  }

  getShortestAxis(): Vector3 {
    return unitAxis(this.getShortestAxisIndex());
  }

  getShortestAxisIndex(): number {
    return this.size.neg().maxAxisIndex();
  }

  getShortestAxisSize(): number {
    return lowest(this.size);
  }

  equals(other: AABBLike): boolean {
    const that = toAABB(other);
    return this.position.equals(that.position) && this.size.equals(that.size);
  }

  isEqualApprox(other: AABBLike): boolean {
    const that = toAABB(other);
    return this.position.isEqualApprox(that.position) && this.size.isEqualApprox(that.size);
  }

  isFinite(): boolean {
    return this.position.isFinite() && this.size.isFinite();
  }

  toArray(): [position: [number, number, number], size: [number, number, number]] {
    return [this.position.toArray(), this.size.toArray()];
  }

  toString(): string {
    return `[P: ${this.position}, S: ${this.size}]`;
  }

  private hit(from: Vector3, step: Vector3, mostSteps: number): Vector3 | null {
    const near = this.position.sub(from);
    const far = this.end.sub(from);
    let [enter, leave] = [0, mostSteps];
    for (const axis of ["x", "y", "z"] as const) {
      if (step[axis] !== 0) {
        enter = Math.max(enter, Math.min(near[axis] / step[axis], far[axis] / step[axis]));
        leave = Math.min(leave, Math.max(near[axis] / step[axis], far[axis] / step[axis]));
      } else if (near[axis] > 0 || far[axis] < 0) return null;
    }
    return enter <= leave ? from.add(step.mul(enter)) : null;
  }
}

const Raw = /* @__PURE__ */ allocator<AABB, [position: Vector3, size: Vector3]>(AABBMembers, function (position, size) {
  this.position = position;
  this.size = size;
});

function lowest({ x, y, z }: Vector3): number {
  return Math.min(x, y, z);
}

function unitAxis(index: number): Vector3 {
  return [Vector3.right, Vector3.up, Vector3.back][index];
}

function between(start: Vector3, end: Vector3): AABB {
  return new Raw(start, end.sub(start));
}

function ofVectors(position: Vector3Like, size: Vector3Like): AABB {
  return new Raw(Vector3.from(position), Vector3.from(size));
}

function toAABB(like: AABBLike): AABB {
  return like instanceof Raw ? like : fromParts(like, 2, "an AABB or [position, size]", ofVectors);
}

function construct(...args: [] | [from: AABBLike] | [position: Vector3Like, size: Vector3Like]): AABB {
  if (args.length === 2) return ofVectors(...args);
  if (args.length === 0) return new Raw(Vector3.zero, Vector3.zero);
  if (args.length === 1) return toAABB(args[0]);
  throw noSuchForm("AABB", "(position, size)", args);
}

/** An immutable box whose edges follow the axes: `AABB(position, size)`. */
export const AABB = /* @__PURE__ */ defineValueType({
  name: "AABB",
  variantType: VariantType.aabb,
  members: AABBMembers,
  construct,
  from: toAABB,
  statics: {},
  constants: {},
});
