import { VariantType } from "../variant-type.js";
import { fromParts, invertible, isList, isNumbers, noSuchForm, toNumber } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { clamp, isEqualApprox, lerpAngle, sign } from "./math.js";
import { mapPacked } from "./packed.js";
import { Rect2, type Rect2Like } from "./rect2.js";
import { Rect2i } from "./rect2i.js";
import { Vector2, type Vector2Like } from "./vector2.js";
import { Vector2i } from "./vector2i.js";

/** A `Transform2D`, or `[x axis, y axis, origin]`. */
export type Transform2DLike = Transform2D | readonly [x: Vector2Like, y: Vector2Like, origin: Vector2Like];

export interface Transform2D extends Transform2DMembers {
  readonly variantType: typeof VariantType.transform2d;
}

abstract class Transform2DMembers {
  declare readonly variantType: typeof VariantType.transform2d;
  declare readonly x: Vector2;
  declare readonly y: Vector2;
  declare readonly origin: Vector2;

  /** Transforms a point, a rectangle or packed points, or applies this after another transform. */
  mul(point: Vector2Like): Vector2;
  mul(rect: Rect2Like): Rect2;
  mul(points: Float32Array): Float32Array;
  mul(other: Transform2DLike | number): Transform2D;
  mul(other: Shape | Transform2DLike | number): Vector2 | Rect2 | Float32Array | Transform2D {
    if (isPoint(other)) return this.basisXform(other).add(this.origin);
    if (typeof other === "number") return new Raw(this.x.mul(other), this.y.mul(other), this.origin.mul(other));
    if (other instanceof Float32Array) return mapPacked(other, 2, (at) => this.mul([other[at], other[at + 1]]));
    if (isRect(other)) {
      const rect = Rect2.from(other);
      const { position, end } = rect;
      const corners: Vector2Like[] = [[end.x, position.y], [position.x, end.y], end];
      return corners.reduce(
        (bounds, corner) => bounds.expand(this.mul(corner)),
        Rect2(this.mul(position), Vector2.zero),
      );
    }
    const that = toTransform2D(other);
    return new Raw(this.basisXform(that.x), this.basisXform(that.y), this.mul(that.origin));
  }

  /** The engine's `value * transform`, which undoes `mul` if there is no scale or skew. */
  xformInv(point: Vector2Like): Vector2;
  xformInv(rect: Rect2Like): Rect2;
  xformInv(points: Float32Array): Float32Array;
  xformInv(shape: Shape): Vector2 | Rect2 | Float32Array {
    if (shape instanceof Float32Array) return this.inverse().mul(shape);
    return isRect(shape) ? this.inverse().mul(shape) : this.basisXformInv(Vector2.from(shape).sub(this.origin));
  }

  div(by: number): Transform2D {
    return new Raw(this.x.div(by), this.y.div(by), this.origin.div(by));
  }

  /** Transforms a direction: the origin is left out. */
  basisXform(direction: Vector2Like): Vector2 {
    const { x, y } = Vector2.from(direction);
    return Vector2(this.x.x * x + this.y.x * y, this.x.y * x + this.y.y * y);
  }

  basisXformInv(direction: Vector2Like): Vector2 {
    return Vector2(this.x.dot(direction), this.y.dot(direction));
  }

  determinant(): number {
    return this.x.cross(this.y);
  }

  /** For a transform with no scale or skew. `affineInverse` takes any. */
  inverse(): Transform2D {
    return ofColumns([this.x.x, this.y.x], [this.x.y, this.y.y], Vector2.zero).translatedLocal(this.origin.neg());
  }

  affineInverse(): Transform2D {
    const adjugate = ofColumns([this.y.y, 0 - this.x.y], [0 - this.y.x, this.x.x], Vector2.zero);
    return adjugate.div(invertible(this.determinant(), "Transform2D")).translatedLocal(this.origin.neg());
  }

  getOrigin(): Vector2 {
    return this.origin;
  }

  getRotation(): number {
    return this.x.angle();
  }

  /** A mirrored transform has a negative y scale. */
  getScale(): Vector2 {
    return Vector2(this.x.length(), sign(this.determinant()) * this.y.length());
  }

  getSkew(): number {
    return Math.asin(clamp(0 - this.x.normalized().dot(this.y.normalized()) * sign(this.determinant()), -1, 1));
  }

  orthonormalized(): Transform2D {
    const x = this.x.normalized();
    return new Raw(x, this.y.sub(x.mul(x.dot(this.y))).normalized(), this.origin);
  }

  rotated(angle: number): Transform2D {
    return new Raw(this.x.rotated(angle), this.y.rotated(angle), this.origin.rotated(angle));
  }

  rotatedLocal(angle: number): Transform2D {
    return this.mul(compose(angle, Vector2.one, 0, Vector2.zero));
  }

  scaled(scale: Vector2Like): Transform2D {
    return new Raw(this.x.mul(scale), this.y.mul(scale), this.origin.mul(scale));
  }

  scaledLocal(scale: Vector2Like): Transform2D {
    const { x, y } = Vector2.from(scale);
    return new Raw(this.x.mul(x), this.y.mul(y), this.origin);
  }

  translated(offset: Vector2Like): Transform2D {
    return new Raw(this.x, this.y, this.origin.add(offset));
  }

  translatedLocal(offset: Vector2Like): Transform2D {
    return this.translated(this.basisXform(offset));
  }

  /** Turned so that x points at `target`. Scale and skew are dropped. */
  lookingAt(target: Vector2Like = Vector2.zero): Transform2D {
    const turn = this.origin.equals(target) ? 0 : this.affineInverse().mul(target).mul(this.getScale()).angle();
    return compose(this.getRotation() + turn, Vector2.one, 0, this.origin);
  }

  interpolateWith(other: Transform2DLike, weight: number): Transform2D {
    const to = toTransform2D(other);
    return compose(
      lerpAngle(this.getRotation(), to.getRotation(), weight),
      this.getScale().lerp(to.getScale(), weight),
      lerpAngle(this.getSkew(), to.getSkew(), weight),
      this.origin.lerp(to.origin, weight),
    );
  }

  /** Whether angles are kept: no skew, and the same scale on both axes. */
  isConformal(): boolean {
    return [1, -1].some(
      (flip) => isEqualApprox(this.x.x, flip * this.y.y) && isEqualApprox(this.x.y, -flip * this.y.x),
    );
  }

  equals(other: Transform2DLike): boolean {
    const that = toTransform2D(other);
    return this.x.equals(that.x) && this.y.equals(that.y) && this.origin.equals(that.origin);
  }

  isEqualApprox(other: Transform2DLike): boolean {
    const that = toTransform2D(other);
    return this.x.isEqualApprox(that.x) && this.y.isEqualApprox(that.y) && this.origin.isEqualApprox(that.origin);
  }

  isFinite(): boolean {
    return this.x.isFinite() && this.y.isFinite() && this.origin.isFinite();
  }

  toArray(): [x: [number, number], y: [number, number], origin: [number, number]] {
    return [this.x.toArray(), this.y.toArray(), this.origin.toArray()];
  }

  toString(): string {
    return `[X: ${this.x}, Y: ${this.y}, O: ${this.origin}]`;
  }
}

const Raw = /* @__PURE__ */ allocator<Transform2D, [x: Vector2, y: Vector2, origin: Vector2]>(
  Transform2DMembers,
  function (x, y, origin) {
    this.x = x;
    this.y = y;
    this.origin = origin;
  },
);

type Shape = Vector2Like | Rect2Like | Float32Array;

function isPoint(value: unknown): value is Vector2Like {
  return value instanceof Vector2 || value instanceof Vector2i || isNumbers(value, 2);
}

function isRect(value: unknown): value is Rect2Like {
  return (
    value instanceof Rect2 || value instanceof Rect2i || isList(value, 4) || (isList(value, 2) && isPoint(value[0]))
  );
}

function ofColumns(x: Vector2Like, y: Vector2Like, origin: Vector2Like): Transform2D {
  return new Raw(Vector2.from(x), Vector2.from(y), Vector2.from(origin));
}

function compose(rotation: number, scale: Vector2Like, skew: number, position: Vector2Like): Transform2D {
  const { x, y } = Vector2.from(scale);
  const yAngle = toNumber(rotation) + toNumber(skew);
  return new Raw(
    Vector2.fromAngle(rotation).mul(x),
    Vector2(0 - Math.sin(yAngle) * y, Math.cos(yAngle) * y),
    Vector2.from(position),
  );
}

function toTransform2D(like: Transform2DLike): Transform2D {
  return like instanceof Raw ? like : fromParts(like, 3, "a Transform2D or [x, y, origin]", ofColumns);
}

type Forms =
  | []
  | [from: Transform2DLike]
  | [rotation: number, position: Vector2Like]
  | [x: Vector2Like, y: Vector2Like, origin: Vector2Like]
  | [rotation: number, scale: Vector2Like, skew: number, position: Vector2Like];

function construct(...args: Forms): Transform2D {
  if (args.length === 3) return ofColumns(...args);
  if (args.length === 0) return ofColumns([1, 0], [0, 1], [0, 0]);
  if (args.length === 1) return toTransform2D(args[0]);
  if (args.length === 2) return compose(args[0], Vector2.one, 0, args[1]);
  if (args.length === 4) return compose(...args);
  throw noSuchForm("Transform2D", "(rotation, position), (rotation, scale, skew, position) or (x, y, origin)", args);
}

/** An immutable 2D transform: `Transform2D(rotation, position)` or `Transform2D(x, y, origin)`. */
export const Transform2D = /* @__PURE__ */ defineValueType({
  name: "Transform2D",
  variantType: VariantType.transform2d,
  members: Transform2DMembers,
  construct,
  from: toTransform2D,
  statics: {},
  constants: {
    identity: () => construct(),
    flipX: () => ofColumns([-1, 0], [0, 1], [0, 0]),
    flipY: () => ofColumns([1, 0], [0, -1], [0, 0]),
  },
});
