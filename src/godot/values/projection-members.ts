import type { VariantType } from "../variant-type.js";
import { fromParts, invertible, isNumbers, toEnum } from "./checks.js";
import { allocator } from "./define.js";
import { DEGREES, type Triple } from "./math.js";
import { Plane } from "./plane.js";
import type { Projection, ProjectionLike } from "./projection.js";
import { Basis } from "./space.js";
import type { Transform3D } from "./transform3d.js";
import { Vector2, type Vector2Like } from "./vector2.js";
import { Vector4, type Vector4Like } from "./vector4.js";
import { Vector4i } from "./vector4i.js";

export abstract class ProjectionMembers {
  declare readonly variantType: typeof VariantType.projection;
  declare readonly x: Vector4;
  declare readonly y: Vector4;
  declare readonly z: Vector4;
  declare readonly w: Vector4;

  /** Projects a vector, or applies this after another projection. */
  mul(vector: Vector4Like): Vector4;
  mul(other: ProjectionLike): Projection;
  mul(other: Vector4Like | ProjectionLike): Vector4 | Projection {
    if (isVector4Like(other)) {
      const { x, y, z, w } = Vector4.from(other);
      return this.x.mul(x).add(this.y.mul(y)).add(this.z.mul(z)).add(this.w.mul(w));
    }
    const that = toProjection(other);
    return new RawProjection(this.mul(that.x), this.mul(that.y), this.mul(that.z), this.mul(that.w));
  }

  /** The engine's `vector * projection`, which multiplies by the transpose. */
  xformInv(vector: Vector4Like): Vector4 {
    return Vector4(this.x.dot(vector), this.y.dot(vector), this.z.dot(vector), this.w.dot(vector));
  }

  determinant(): number {
    return this.x.dot(this.cofactors(0));
  }

  inverse(): Projection {
    const determinant = invertible(this.determinant(), "Projection");
    const [x, y, z, w] = [0, 1, 2, 3].map((column) => this.cofactors(column).div(determinant));
    const rows = new RawProjection(x, y, z, w);
    return new RawProjection(rows.row(0), rows.row(1), rows.row(2), rows.row(3));
  }

  flippedY(): Projection {
    return new RawProjection(this.x, this.y.neg(), this.z, this.w);
  }

  jitterOffseted(offset: Vector2Like): Projection {
    const { x, y } = Vector2.from(offset);
    return new RawProjection(this.x, this.y, this.z, this.w.add([x, y, 0, 0]));
  }

  perspectiveZnearAdjusted(near: number): Projection {
    const far = this.getZFar();
    return new RawProjection(
      this.x,
      this.y,
      this.z.withZ((far + near) / (near - far)),
      this.w.withZ((2 * far * near) / (near - far)),
    );
  }

  /** One of the six clipping planes, facing outwards. */
  getProjectionPlane(plane: (typeof PLANES)[number] | number): Plane {
    const [row, side] = PLANE_ROWS[toEnum(plane, PLANES)];
    const { x, y, z, w } = this.row(3).add(this.row(row).mul(side));
    return Plane(-x, -y, -z, w).normalized();
  }

  getZNear(): number {
    return (this.w.w + this.w.z) / (this.z.w + this.z.z);
  }

  getZFar(): number {
    return (this.w.w - this.w.z) / (this.z.w - this.z.z);
  }

  getAspect(): number {
    return this.y.y / this.x.x;
  }

  /** The horizontal field of view, in degrees. */
  getFov(): number {
    return (Math.atan2(this.z.x + 1, this.x.x) - Math.atan2(this.z.x - 1, this.x.x)) * DEGREES;
  }

  isOrthogonal(): boolean {
    return this.z.w === 0;
  }

  getViewportHalfExtents(): Vector2 {
    return this.halfExtentsAt(this.getZNear());
  }

  getFarPlaneHalfExtents(): Vector2 {
    return this.halfExtentsAt(this.getZFar());
  }

  getPixelsPerMeter(pixelWidth: number): number {
    return Math.trunc(Math.fround(pixelWidth / (2 * this.getViewportHalfExtents().x)));
  }

  getLodMultiplier(): number {
    return 2 / this.x.x;
  }

  equals(other: ProjectionLike): boolean {
    const that = toProjection(other);
    return this.x.equals(that.x) && this.y.equals(that.y) && this.z.equals(that.z) && this.w.equals(that.w);
  }

  toArray(): [x: Column, y: Column, z: Column, w: Column] {
    return [this.x.toArray(), this.y.toArray(), this.z.toArray(), this.w.toArray()];
  }

  toString(): string {
    return `[X: ${this.x}, Y: ${this.y}, Z: ${this.z}, W: ${this.w}]`;
  }

  private row(index: number): Vector4 {
    const [x, y, z, w] = this.toArray().map((column) => column[index]);
    return Vector4(x, y, z, w);
  }

  private cofactors(column: number): Vector4 {
    const others = this.toArray().filter((_, index) => index !== column);
    const [x, y, z, w] = [0, 1, 2, 3].map((row) => {
      const [a, b, c] = others.map((values) => values.filter((_, index) => index !== row) as Triple);
      return Basis(a, b, c).determinant() * (-1) ** (row + column);
    });
    return Vector4(x, y, z, w);
  }

  private halfExtentsAt(distance: number): Vector2 {
    const w = this.w.w - distance * this.z.w;
    return Vector2(w / this.x.x, w / this.y.y);
  }
}

export const RawProjection = /* @__PURE__ */ allocator<Projection, [x: Vector4, y: Vector4, z: Vector4, w: Vector4]>(
  ProjectionMembers,
  function (x, y, z, w) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  },
);

type Column = [number, number, number, number];

const PLANES = ["near", "far", "left", "top", "right", "bottom"] as const;
/** For each plane, the row that bounds it and on which side. */
const PLANE_ROWS = [
  [2, 1],
  [2, -1],
  [0, 1],
  [1, -1],
  [0, -1],
  [1, 1],
];

function isVector4Like(value: unknown): value is Vector4Like {
  return value instanceof Vector4 || value instanceof Vector4i || isNumbers(value, 4);
}

export function ofColumns(x: Vector4Like, y: Vector4Like, z: Vector4Like, w: Vector4Like): Projection {
  return new RawProjection(Vector4.from(x), Vector4.from(y), Vector4.from(z), Vector4.from(w));
}

export function toProjection(like: ProjectionLike): Projection {
  return like instanceof RawProjection ? like : fromParts(like, 4, "a Projection or [x, y, z, w] columns", ofColumns);
}

export function ofTransform(transform: Transform3D): Projection {
  const [x, y, z, origin] = transform.toArray();
  return ofColumns([...x, 0], [...y, 0], [...z, 0], [...origin, 1]);
}
