import {
  bezier,
  bezierSlope,
  clamp,
  cubic,
  cubicInTime,
  isEqualApprox,
  isZeroApprox,
  posmod,
  round,
  sign,
  snapped,
  UNIT_EPSILON,
  type Spline,
} from "./math.js";

/** What all vectors share. The arithmetic of a frame loop is in each type's own class, where it stays monomorphic. */
export abstract class AnyVector<Self, Like> {
  abstract toArray(): number[];
  abstract lengthSquared(): number;
  abstract distanceSquaredTo(to: Like): number;
  protected abstract map(change: (value: number, axis: number) => number): Self;
  protected abstract zip(other: Like, combine: (mine: number, theirs: number) => number): Self;
  protected abstract componentsOf(other: Like): number[];

  abs(): Self {
    return this.map(Math.abs);
  }

  sign(): Self {
    return this.map(sign);
  }

  min(other: Like): Self {
    return this.zip(other, Math.min);
  }

  max(other: Like): Self {
    return this.zip(other, Math.max);
  }

  clamp(min: Like, max: Like): Self {
    const low = this.componentsOf(min);
    const high = this.componentsOf(max);
    return this.map((value, axis) => clamp(value, low[axis], high[axis]));
  }

  /** Each component at the nearest multiple of its step. A step of 0 leaves it alone. */
  snapped(step: Like): Self {
    return this.zip(step, (value, size) => snapped(value, size, this.stored));
  }

  /** The axis of the lowest component; the last one in a tie. */
  minAxisIndex(): number {
    const components = this.toArray();
    return components.reduce((best, value, axis) => (value <= components[best] ? axis : best), 0);
  }

  /** The axis of the highest component; the first one in a tie. */
  maxAxisIndex(): number {
    const components = this.toArray();
    return components.reduce((best, value, axis) => (value > components[best] ? axis : best), 0);
  }

  /** Orders by x, then by y, and so on. */
  lessThan(other: Like): boolean {
    return this.compare(other) < 0;
  }

  lessThanOrEqual(other: Like): boolean {
    return this.compare(other) <= 0;
  }

  greaterThan(other: Like): boolean {
    return this.compare(other) > 0;
  }

  greaterThanOrEqual(other: Like): boolean {
    return this.compare(other) >= 0;
  }

  toString(): string {
    return `(${this.toArray().join(", ")})`;
  }

  /** A component as the engine would hold it. */
  protected stored(component: number): number {
    return component;
  }

  private compare(other: Like): number {
    const theirs = this.componentsOf(other).map(this.stored);
    const mine = this.toArray().map(this.stored);
    const axis = mine.findIndex((value, index) => value !== theirs[index]);
    return axis < 0 ? 0 : mine[axis] - theirs[axis];
  }
}

export abstract class FloatVector<Self, Like> extends AnyVector<Self, Like> {
  floor(): Self {
    return this.map(Math.floor);
  }

  ceil(): Self {
    return this.map(Math.ceil);
  }

  /** Halves go away from zero. */
  round(): Self {
    return this.map(round);
  }

  minf(other: number): Self {
    return this.map((value) => Math.min(value, other));
  }

  maxf(other: number): Self {
    return this.map((value) => Math.max(value, other));
  }

  clampf(min: number, max: number): Self {
    return this.map((value) => clamp(value, min, max));
  }

  snappedf(step: number): Self {
    return this.map((value) => snapped(value, step, this.stored));
  }

  /** The remainder with the sign of `modulus`, for wrapping around. */
  posmod(modulus: number): Self {
    return this.map((value) => posmod(value, modulus));
  }

  posmodv(moduli: Like): Self {
    return this.zip(moduli, posmod);
  }

  isNormalized(): boolean {
    return Math.abs(this.lengthSquared() - 1) < UNIT_EPSILON;
  }

  isEqualApprox(other: Like): boolean {
    const theirs = this.componentsOf(other);
    return this.toArray().every((value, axis) => isEqualApprox(value, theirs[axis]));
  }

  isZeroApprox(): boolean {
    return this.toArray().every(isZeroApprox);
  }

  isFinite(): boolean {
    return this.toArray().every(Number.isFinite);
  }

  cubicInterpolate(to: Like, before: Like, after: Like, weight: number): Self {
    return this.follow(cubic(weight), to, before, after);
  }

  cubicInterpolateInTime(
    to: Like,
    before: Like,
    after: Like,
    weight: number,
    toTime: number,
    beforeTime: number,
    afterTime: number,
  ): Self {
    return this.follow(cubicInTime(weight, toTime, beforeTime, afterTime), to, before, after);
  }

  protected follow(curve: Spline, second: Like, third: Like, fourth: Like): Self {
    const [b, c, d] = [this.componentsOf(second), this.componentsOf(third), this.componentsOf(fourth)];
    return this.map((value, axis) => curve(value, b[axis], c[axis], d[axis]));
  }

  protected override stored(component: number): number {
    return Math.fround(component);
  }
}

/** A point in the plane or in space. */
export abstract class SpatialVector<Self, Like> extends FloatVector<Self, Like> {
  bezierInterpolate(control1: Like, control2: Like, end: Like, t: number): Self {
    return this.follow((a, b, c, d) => bezier(a, b, c, d, t), control1, control2, end);
  }

  bezierDerivative(control1: Like, control2: Like, end: Like, t: number): Self {
    return this.follow((a, b, c, d) => bezierSlope(a, b, c, d, t), control1, control2, end);
  }
}
