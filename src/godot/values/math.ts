/** The engine's tolerance for approximate comparisons. */
export const EPSILON = 0.00001;
/** How far from 1 the squared length of a unit vector may be. */
export const UNIT_EPSILON = 0.001;

/** The cosine above which the engine takes two directions as parallel. */
export const PARALLEL = 0.99999975;
/** Degrees in one radian. */
export const DEGREES = 180 / Math.PI;

export type Triple = [number, number, number];

/** Equal once stored in the engine, whose components are 32-bit floats. */
export function same(a: number, b: number): boolean {
  return a === b || Math.fround(a) === Math.fround(b);
}

export function isEqualApprox(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) < Math.max(EPSILON, EPSILON * Math.abs(a));
}

export function isZeroApprox(value: number): boolean {
  return Math.abs(value) < EPSILON;
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

export function lerp(from: number, to: number, weight: number): number {
  return from + (to - from) * weight;
}

/** Interpolates the shorter way round. */
export function lerpAngle(from: number, to: number, weight: number): number {
  const turn = (to - from) % (2 * Math.PI);
  return from + (((2 * turn) % (2 * Math.PI)) - turn) * weight;
}

/** Halves go away from zero, unlike with `Math.round`. */
export function round(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

export function sign(value: number): number {
  return value > 0 ? 1 : value < 0 ? -1 : 0;
}

export function posmod(value: number, modulus: number): number {
  const rest = value % modulus;
  return rest * modulus < 0 ? rest + modulus : rest + 0;
}

/** `stored` rounds to the engine's precision, which decides the way a near tie goes. */
export function snapped(value: number, step: number, stored: (value: number) => number): number {
  return step === 0 ? value : Math.floor(stored(value) / stored(step) + 0.5) * step;
}

/** A curve from `from` to `to`, shaped by the points before and after them. */
export type Spline = (from: number, to: number, before: number, after: number) => number;

/** The Catmull-Rom spline at `t`. */
export function cubic(t: number): Spline {
  return (from, to, before, after) => bezier(from, from + (to - before) / 6, to - (after - from) / 6, to, t);
}

/** The Barry-Goldman spline, whose points lie at uneven times. `from` is at time 0. */
export function cubicInTime(weight: number, toTime: number, beforeTime: number, afterTime: number): Spline {
  const time = toTime * weight;
  const between = (start: number, end: number, ifInstant: number): number =>
    start === end ? ifInstant : (time - start) / (end - start);
  return (from, to, before, after) => {
    const middle = lerp(from, to, between(0, toTime, 0.5));
    const early = lerp(lerp(before, from, between(beforeTime, 0, 0)), middle, between(beforeTime, toTime, 0));
    const late = lerp(middle, lerp(to, after, between(toTime, afterTime, 1)), between(0, afterTime, 1));
    return lerp(early, late, between(0, toTime, 0.5));
  };
}

export function bezier(start: number, control1: number, control2: number, end: number, t: number): number {
  const rest = 1 - t;
  return rest * rest * (rest * start + 3 * t * control1) + t * t * (3 * rest * control2 + t * end);
}

export function bezierSlope(start: number, control1: number, control2: number, end: number, t: number): number {
  const rest = 1 - t;
  return 3 * (rest * rest * (control1 - start) + 2 * rest * t * (control2 - control1) + t * t * (end - control2));
}
