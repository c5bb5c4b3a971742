import { VariantType } from "../variant-type.js";
import { fromParts, isNumbers, noSuchForm } from "./checks.js";
import { allocator, defineValueType, isOfType } from "./define.js";
import { overlap, RectBase } from "./rect-base.js";
import type { Rect2i } from "./rect2i.js";
import { Vector2, type Vector2Like } from "./vector2.js";

/** A rectangle, `[x, y, width, height]` or `[position, size]`. */
export type Rect2Like =
  | Rect2
  | Rect2i
  | readonly [x: number, y: number, width: number, height: number]
  | readonly [position: Vector2Like, size: Vector2Like];

export interface Rect2 extends Rect2Members {
  readonly variantType: typeof VariantType.rect2;
}

abstract class Rect2Members extends RectBase<Rect2, Rect2Like, Vector2> {
  declare readonly variantType: typeof VariantType.rect2;

  get end(): Vector2 {
    return this.position.add(this.size);
  }

  getCenter(): Vector2 {
    return this.position.add(this.size.div(2));
  }

  equals(other: Rect2Like): boolean {
    const that = toRect2(other);
    return this.position.equals(that.position) && this.size.equals(that.size);
  }

  /** Rectangles that only touch intersect only with `includeBorders`. */
  intersects(other: Rect2Like, includeBorders = false): boolean {
    return overlap(this, toRect2(other), includeBorders);
  }

  /** The corner that lies farthest in `direction`. */
  getSupport(direction: Vector2Like): Vector2 {
    const { x, y } = Vector2.from(direction);
    return this.position.add([x > 0 ? this.size.x : 0, y > 0 ? this.size.y : 0]);
  }

  isEqualApprox(other: Rect2Like): boolean {
    const that = toRect2(other);
    return this.position.isEqualApprox(that.position) && this.size.isEqualApprox(that.size);
  }

  isFinite(): boolean {
    return this.position.isFinite() && this.size.isFinite();
  }

  protected rect(like: Rect2Like): Rect2 {
    return toRect2(like);
  }

  protected point(like: Vector2Like): Vector2 {
    return Vector2.from(like);
  }

  protected create(x: number, y: number, width: number, height: number): Rect2 {
    return ofNumbers(x, y, width, height);
  }
}

const Raw = /* @__PURE__ */ allocator<Rect2, [position: Vector2, size: Vector2]>(
  Rect2Members,
  function (position, size) {
    this.position = position;
    this.size = size;
  },
);

function ofNumbers(x: number, y: number, width: number, height: number): Rect2 {
  return new Raw(Vector2(x, y), Vector2(width, height));
}

function ofVectors(position: Vector2Like, size: Vector2Like): Rect2 {
  return new Raw(Vector2.from(position), Vector2.from(size));
}

function toRect2(like: Rect2Like): Rect2 {
  if (like instanceof Raw) return like;
  if (isOfType<Rect2i>(like, VariantType.rect2i)) return ofVectors(like.position, like.size);
  if (isNumbers(like, 4)) return ofNumbers(...(like as [number, number, number, number]));
  return fromParts(like, 2, "a Rect2 or [x, y, width, height]", ofVectors);
}

type Forms =
  | []
  | [from: Rect2Like]
  | [position: Vector2Like, size: Vector2Like]
  | [x: number, y: number, width: number, height: number];

function construct(...args: Forms): Rect2 {
  if (args.length === 2) return ofVectors(args[0], args[1]);
  if (args.length === 0) return ofNumbers(0, 0, 0, 0);
  if (args.length === 1) return toRect2(args[0]);
  if (isNumbers(args, 4)) return ofNumbers(...args);
  throw noSuchForm("Rect2", "(x, y, width, height), (position, size) or a rectangle", args);
}

/** An immutable rectangle: `Rect2(x, y, width, height)` or `Rect2(position, size)`. */
export const Rect2 = /* @__PURE__ */ defineValueType({
  name: "Rect2",
  variantType: VariantType.rect2,
  members: Rect2Members,
  construct,
  from: toRect2,
  statics: {},
  constants: {},
});
