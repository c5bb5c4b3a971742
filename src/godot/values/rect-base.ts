import { toEnum } from "./checks.js";
import type { Vector2Like } from "./vector2.js";

const SIDES = ["left", "top", "right", "bottom"] as const;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box {
  readonly position: Point;
  readonly size: Point;
}

const right = (box: Box): number => box.position.x + box.size.x;
const bottom = (box: Box): number => box.position.y + box.size.y;

export function overlap(a: Box, b: Box, includeBorders: boolean): boolean {
  const gap = Math.max(
    a.position.x - right(b),
    b.position.x - right(a),
    a.position.y - bottom(b),
    b.position.y - bottom(a),
  );
  return includeBorders ? gap <= 0 : gap < 0;
}

/** What Rect2 and Rect2i share. As in the engine, most of it needs a size that is not negative: see `abs`. */
export abstract class RectBase<Self extends Box, Like, Vector extends Point> {
  declare readonly position: Vector;
  declare readonly size: Vector;

  protected abstract rect(like: Like): Self;
  protected abstract point(like: Vector2Like): Vector;
  protected abstract create(x: number, y: number, width: number, height: number): Self;

  getArea(): number {
    return this.size.x * this.size.y;
  }

  hasArea(): boolean {
    return this.size.x > 0 && this.size.y > 0;
  }

  /** The right and bottom edges are outside. */
  hasPoint(point: Vector2Like): boolean {
    const { x, y } = this.point(point);
    return x >= this.position.x && y >= this.position.y && x < right(this) && y < bottom(this);
  }

  encloses(other: Like): boolean {
    const that = this.rect(other);
    const { x, y } = that.position;
    return x >= this.position.x && y >= this.position.y && right(that) <= right(this) && bottom(that) <= bottom(this);
  }

  /** The shared area, or an empty rectangle at the origin. */
  intersection(other: Like): Self {
    const that = this.rect(other);
    return overlap(this, that, false) ? this.pickEdges(that, Math.max, Math.min) : this.create(0, 0, 0, 0);
  }

  /** The smallest rectangle around both. */
  merge(other: Like): Self {
    return this.pickEdges(this.rect(other), Math.min, Math.max);
  }

  /** Grown to reach the point `to`. */
  expand(to: Vector2Like): Self {
    return this.pickEdges({ position: this.point(to), size: { x: 0, y: 0 } }, Math.min, Math.max);
  }

  grow(amount: number): Self {
    return this.growIndividual(amount, amount, amount, amount);
  }

  growSide(side: (typeof SIDES)[number] | number, amount: number): Self {
    const amounts: [number, number, number, number] = [0, 0, 0, 0];
    amounts[toEnum(side, SIDES)] = amount;
    return this.growIndividual(...amounts);
  }

  growIndividual(left: number, top: number, right: number, bottom: number): Self {
    const before = this.point([left, top]);
    const after = this.point([right, bottom]);
    const { position, size } = this;
    return this.create(
      position.x - before.x,
      position.y - before.y,
      size.x + before.x + after.x,
      size.y + before.y + after.y,
    );
  }

  /** The same area with a size that is not negative. */
  abs(): Self {
    const { x, y } = this.size;
    return this.create(this.position.x + Math.min(x, 0), this.position.y + Math.min(y, 0), Math.abs(x), Math.abs(y));
  }

  toArray(): [x: number, y: number, width: number, height: number] {
    return [this.position.x, this.position.y, this.size.x, this.size.y];
  }

  toString(): string {
    return `[P: ${this.position}, S: ${this.size}]`;
  }

  private pickEdges(that: Box, pickStart: typeof Math.min, pickEnd: typeof Math.min): Self {
    const x = pickStart(this.position.x, that.position.x);
    const y = pickStart(this.position.y, that.position.y);
    return this.create(x, y, pickEnd(right(this), right(that)) - x, pickEnd(bottom(this), bottom(that)) - y);
  }
}
