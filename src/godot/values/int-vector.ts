import { toInt32 } from "./checks.js";
import { clamp, snapped } from "./math.js";
import { AnyVector } from "./vector-base.js";

/** As in the engine, a whole factor keeps an integer vector and a fraction gives its float twin. */
export type Scaled<Factor, Int, Float> = Factor extends number
  ? number extends Factor
    ? Int | Float
    : `${Factor}` extends `${bigint}`
      ? Int
      : Float
  : Int;

export const INT_MIN = -2147483648;
export const INT_MAX = 2147483647;

function nonZero(divisor: number): number {
  if (divisor === 0) throw new RangeError("an integer vector cannot be divided by zero");
  return divisor;
}

const quotient = (value: number, divisor: number): number => value / nonZero(divisor);
const remainder = (value: number, divisor: number): number => value % nonZero(divisor);

/** A vector of 32-bit integers, whose results truncate and wrap around as the engine's do. */
export abstract class IntVector<
  Self,
  Like,
  Float extends { mul(by: number): Float; div(by: number): Float },
> extends AnyVector<Self, Like> {
  protected abstract toFloat(): Float;

  neg(): Self {
    return this.map((value) => -value);
  }

  /** A fraction gives the float vector. */
  mul<Factor extends number | Like>(by: Factor): Scaled<Factor, Self, Float>;
  mul(by: number | Like): Self | Float {
    if (typeof by !== "number") return this.zip(by, Math.imul);
    return Number.isInteger(by) ? this.map((value) => Math.imul(value, by)) : this.toFloat().mul(by);
  }

  /** A whole divisor drops the remainder; a fraction gives the float vector. */
  div<Factor extends number | Like>(by: Factor): Scaled<Factor, Self, Float>;
  div(by: number | Like): Self | Float {
    if (typeof by !== "number") return this.zip(by, quotient);
    return Number.isInteger(by) ? this.map((value) => quotient(value, by)) : this.toFloat().div(by);
  }

  /** The remainder, with the sign of this vector's component. */
  mod(by: number | Like): Self {
    return typeof by === "number" ? this.map((value) => remainder(value, toInt32(by))) : this.zip(by, remainder);
  }

  length(): number {
    return Math.sqrt(this.lengthSquared());
  }

  distanceTo(to: Like): number {
    return Math.sqrt(this.distanceSquaredTo(to));
  }

  mini(other: number): Self {
    return this.map((value) => Math.min(value, toInt32(other)));
  }

  maxi(other: number): Self {
    return this.map((value) => Math.max(value, toInt32(other)));
  }

  clampi(min: number, max: number): Self {
    return this.map((value) => clamp(value, toInt32(min), toInt32(max)));
  }

  snappedi(step: number): Self {
    return this.map((value) => snapped(value, toInt32(step), this.stored));
  }
}
