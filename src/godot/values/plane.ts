import { VariantType } from "../variant-type.js";
import { fromParts, isNumbers, noSuchForm, toNumber } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { EPSILON, isEqualApprox, isZeroApprox, same } from "./math.js";
import { Vector3, type Vector3Like } from "./space.js";
import { isVector3Like } from "./vector3-members.js";

/** A `Plane`, `[x, y, z, d]` or `[normal, d]`. */
export type PlaneLike =
  Plane | readonly [x: number, y: number, z: number, d: number] | readonly [normal: Vector3Like, d: number];

export interface Plane extends PlaneMembers {
  readonly variantType: typeof VariantType.plane;
}

abstract class PlaneMembers {
  declare readonly variantType: typeof VariantType.plane;
  declare readonly normal: Vector3;
  declare readonly d: number;

  get x(): number {
    return this.normal.x;
  }

  get y(): number {
    return this.normal.y;
  }

  get z(): number {
    return this.normal.z;
  }

  /** The same plane, facing the other way. */
  neg(): Plane {
    return new Raw(this.normal.neg(), 0 - this.d);
  }

  normalized(): Plane {
    const length = this.normal.length();
    return length === 0 ? new Raw(this.normal, 0) : new Raw(this.normal.div(length), this.d / length);
  }

  getCenter(): Vector3 {
    return this.normal.mul(this.d);
  }

  /** Negative below the plane. */
  distanceTo(point: Vector3Like): number {
    return this.normal.dot(point) - this.d;
  }

  isPointOver(point: Vector3Like): boolean {
    return this.distanceTo(point) > 0;
  }

  hasPoint(point: Vector3Like, tolerance = EPSILON): boolean {
    return Math.abs(this.distanceTo(point)) <= tolerance;
  }

  project(point: Vector3Like): Vector3 {
    return Vector3.from(point).sub(this.normal.mul(this.distanceTo(point)));
  }

  /** The one point that three planes share, if there is one. */
  intersect3(second: PlaneLike, third: PlaneLike): Vector3 | null {
    const [b, c] = [toPlane(second), toPlane(third)];
    const volume = this.normal.cross(b.normal).dot(c.normal);
    if (isZeroApprox(volume)) return null;
    const term = (own: Plane, next: Plane, last: Plane): Vector3 => next.normal.cross(last.normal).mul(own.d / volume);
    return term(this, b, c)
      .add(term(b, c, this))
      .add(term(c, this, b));
  }

  intersectsRay(from: Vector3Like, direction: Vector3Like): Vector3 | null {
    return this.hit(Vector3.from(from), Vector3.from(direction), Infinity);
  }

  intersectsSegment(from: Vector3Like, to: Vector3Like): Vector3 | null {
    return this.hit(Vector3.from(from), Vector3.from(to).sub(from), 1);
  }

  equals(other: PlaneLike): boolean {
    const that = toPlane(other);
    return this.normal.equals(that.normal) && same(this.d, that.d);
  }

  isEqualApprox(other: PlaneLike): boolean {
    const that = toPlane(other);
    return this.normal.isEqualApprox(that.normal) && isEqualApprox(this.d, that.d);
  }

  isFinite(): boolean {
    return this.normal.isFinite() && Number.isFinite(this.d);
  }

  toArray(): [x: number, y: number, z: number, d: number] {
    return [this.x, this.y, this.z, this.d];
  }

  toString(): string {
    return `[N: ${this.normal}, D: ${this.d}]`;
  }

  private hit(from: Vector3, step: Vector3, mostSteps: number): Vector3 | null {
    const approach = this.normal.dot(step);
    if (isZeroApprox(approach)) return null;
    const steps = -this.distanceTo(from) / approach;
    return steps < -EPSILON || steps > mostSteps + EPSILON ? null : from.add(step.mul(steps));
  }
}

const Raw = /* @__PURE__ */ allocator<Plane, [normal: Vector3, d: number]>(PlaneMembers, function (normal, d) {
  this.normal = normal;
  this.d = d;
});

function ofNormal(normal: Vector3Like, d: number): Plane {
  return new Raw(Vector3.from(normal), toNumber(d));
}

function through(normal: Vector3Like, point: Vector3Like): Plane {
  return ofNormal(normal, Vector3.from(normal).dot(point));
}

function toPlane(like: PlaneLike): Plane {
  if (like instanceof Raw) return like;
  if (isNumbers(like, 4)) {
    const [x, y, z, d] = like as readonly number[];
    return new Raw(Vector3(x, y, z), d);
  }
  return fromParts(like, 2, "a Plane or [x, y, z, d]", ofNormal);
}

type Forms =
  | []
  | [from: PlaneLike]
  | [normal: Vector3Like]
  | [normal: Vector3Like, dOrPoint: number | Vector3Like]
  | [point1: Vector3Like, point2: Vector3Like, point3: Vector3Like]
  | [x: number, y: number, z: number, d: number];

function construct(...args: Forms): Plane {
  if (args.length === 2) return typeof args[1] === "number" ? ofNormal(args[0], args[1]) : through(args[0], args[1]);
  if (args.length === 0) return ofNormal([0, 0, 0], 0);
  if (args.length === 1) return isVector3Like(args[0]) ? ofNormal(args[0], 0) : toPlane(args[0]);
  if (args.length === 4) return toPlane(args);
  if (args.length === 3 && args.every(isVector3Like)) {
    const first = Vector3.from(args[0]);
    return through(first.sub(args[2]).cross(first.sub(args[1])).normalized(), first);
  }
  throw noSuchForm("Plane", "(normal, d), (normal, point), three points or (x, y, z, d)", args);
}

/** An immutable plane: its unit normal, and its distance `d` from the origin. Three points are given clockwise. */
export const Plane = /* @__PURE__ */ defineValueType({
  name: "Plane",
  variantType: VariantType.plane,
  members: PlaneMembers,
  construct,
  from: toPlane,
  statics: {},
  constants: {
    planeYz: () => ofNormal([1, 0, 0], 0),
    planeXz: () => ofNormal([0, 1, 0], 0),
    planeXy: () => ofNormal([0, 0, 1], 0),
  },
});
