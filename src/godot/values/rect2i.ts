import { VariantType } from "../variant-type.js";
import { fromParts, isNumbers, noSuchForm } from "./checks.js";
import { allocator, defineValueType } from "./define.js";
import { overlap, RectBase } from "./rect-base.js";
import { Rect2 } from "./rect2.js";
import { Vector2i, type Vector2iLike } from "./vector2i.js";

/** A rectangle, `[x, y, width, height]` or `[position, size]`, where whole numbers are wanted. */
export type Rect2iLike =
  | Rect2i
  | Rect2
  | readonly [x: number, y: number, width: number, height: number]
  | readonly [position: Vector2iLike, size: Vector2iLike];

export interface Rect2i extends Rect2iMembers {
  readonly variantType: typeof VariantType.rect2i;
}

abstract class Rect2iMembers extends RectBase<Rect2i, Rect2iLike, Vector2i> {
  declare readonly variantType: typeof VariantType.rect2i;

  get end(): Vector2i {
    return this.position.add(this.size);
  }

  getCenter(): Vector2i {
    return this.position.add(this.size.div(2));
  }

  equals(other: Rect2iLike): boolean {
    const that = Rect2.from(other);
    return this.position.equals(that.position) && this.size.equals(that.size);
  }

  /** Rectangles that only touch do not intersect. */
  intersects(other: Rect2iLike): boolean {
    return overlap(this, toRect2i(other), false);
  }

  protected rect(like: Rect2iLike): Rect2i {
    return toRect2i(like);
  }

  protected point(like: Vector2iLike): Vector2i {
    return Vector2i.from(like);
  }

  protected create(x: number, y: number, width: number, height: number): Rect2i {
    return ofNumbers(x, y, width, height);
  }
}

const Raw = /* @__PURE__ */ allocator<Rect2i, [position: Vector2i, size: Vector2i]>(
  Rect2iMembers,
  function (position, size) {
    this.position = position;
    this.size = size;
  },
);

function ofNumbers(x: number, y: number, width: number, height: number): Rect2i {
  return new Raw(Vector2i(x, y), Vector2i(width, height));
}

function ofVectors(position: Vector2iLike, size: Vector2iLike): Rect2i {
  return new Raw(Vector2i.from(position), Vector2i.from(size));
}

function toRect2i(like: Rect2iLike): Rect2i {
  if (like instanceof Raw) return like;
  if (like instanceof Rect2) return ofVectors(like.position, like.size);
  if (isNumbers(like, 4)) return ofNumbers(...(like as [number, number, number, number]));
  return fromParts(like, 2, "a Rect2i or [x, y, width, height]", ofVectors);
}

type Forms =
  | []
  | [from: Rect2iLike]
  | [position: Vector2iLike, size: Vector2iLike]
  | [x: number, y: number, width: number, height: number];

function construct(...args: Forms): Rect2i {
  if (args.length === 2) return ofVectors(args[0], args[1]);
  if (args.length === 0) return ofNumbers(0, 0, 0, 0);
  if (args.length === 1) return toRect2i(args[0]);
  if (isNumbers(args, 4)) return ofNumbers(...args);
  throw noSuchForm("Rect2i", "(x, y, width, height), (position, size) or a rectangle", args);
}

/** An immutable rectangle of integers: `Rect2i(x, y, width, height)` or `Rect2i(position, size)`. */
export const Rect2i = /* @__PURE__ */ defineValueType({
  name: "Rect2i",
  variantType: VariantType.rect2i,
  members: Rect2iMembers,
  construct,
  from: toRect2i,
  statics: {},
  constants: {},
});
