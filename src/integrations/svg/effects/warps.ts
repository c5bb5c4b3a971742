import { type Bindable, read } from "../../../reactive/index.js";
import { hash } from "../format/shards.js";
import { type Options, type SVGEffect, TAU, numbers, withNeeds } from "./effect.js";

// Each warp moves a point by where it is, not by which vertex it is, so fills and strokes stay together.

export type AmountOptions = Options<"amount" | "speed">;
export type SkewOptions = AmountOptions & { readonly animated?: Bindable<boolean> };
export type WaveOptions = Options<"amplitude" | "frequency" | "speed">;

const NOISE_CELLS = 6;
const NOISE_SIDE = 8;
const SINE_STEPS = 4096;

let sines: Float32Array | undefined;

/** One cycle. A wobble needs two sines for each vertex, and computing them would be most of its cost. */
function sineTable(): Float32Array {
  return (sines ??= Float32Array.from({ length: SINE_STEPS }, (_, step) => Math.sin((step / SINE_STEPS) * TAU)));
}

/** Jiggles like jelly, by up to `amount` (2) pixels on each axis, `speed` (1) times a second. */
export function SVGWobble(options: AmountOptions = {}): SVGEffect {
  const values = numbers("wobble", options, { amount: 2, speed: 1 });
  return (frame) => {
    const { amount, speed } = values();
    if (amount === 0) return;
    const { points } = frame;
    const sines = sineTable();
    const phase = (frame.phase(speed) % 1) * SINE_STEPS + 0.5;
    const step = SINE_STEPS / frame.size;
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      points[at] = x + sines[Math.floor(phase + y * step) & (SINE_STEPS - 1)] * amount;
      points[at + 1] = y + sines[Math.floor(phase + x * step + SINE_STEPS / 4) & (SINE_STEPS - 1)] * amount;
    }
  };
}

/** Swells from the centre and settles again, by up to `amount` (3) pixels, `speed` (1) times a second. */
export function SVGInflate(options: AmountOptions = {}): SVGEffect {
  const values = numbers("inflate", options, { amount: 3, speed: 1 });
  return (frame) => {
    const { amount, speed } = values();
    if (amount === 0) return;
    const { points } = frame;
    const push = (amount * (1 + Math.cos(frame.phase(speed) * TAU))) / 2;
    const core = frame.size / 4;
    for (let at = 0; at < points.length; at += 2) {
      const scale = 1 + push / Math.max(core, Math.sqrt(points[at] ** 2 + points[at + 1] ** 2));
      points[at] *= scale;
      points[at + 1] *= scale;
    }
  };
}

/** Leans by `amount` (0.3) pixels for each pixel of height, and sways `speed` (1) times a second if `animated` (true). */
export function SVGSkew(options: SkewOptions = {}): SVGEffect {
  const values = numbers("skew", options, { amount: 0.3, speed: 1 }, ["animated"]);
  return withNeeds({ detail: "plain" }, (frame) => {
    const { amount, speed } = values();
    if (amount === 0) return;
    const { points } = frame;
    const lean = read(options.animated ?? true) ? amount * Math.cos(frame.phase(speed) * TAU) : amount;
    for (let at = 0; at < points.length; at += 2) points[at] -= points[at + 1] * lean;
  });
}

/** Trembles by up to `amount` (1.5) pixels on each axis, reaching a new shape `speed` (8) times a second. */
export function SVGNoise(options: AmountOptions = {}): SVGEffect {
  const values = numbers("noise", options, { amount: 1.5, speed: 8 });
  const field = new Float32Array(NOISE_SIDE * NOISE_SIDE * 2);
  const cell = (column: number, row: number): number =>
    ((row & (NOISE_SIDE - 1)) * NOISE_SIDE + (column & (NOISE_SIDE - 1))) * 2;
  return (frame) => {
    const { amount, speed } = values();
    if (amount === 0) return;
    const { points } = frame;
    const phase = frame.phase(speed);
    const beat = Math.floor(phase);
    for (let at = 0; at < field.length; at++) {
      const from = hash(at, beat);
      field[at] = ((from + (hash(at, beat + 1) - from) * (phase - beat)) * 2 - 1) * amount;
    }
    const step = NOISE_CELLS / frame.size;
    for (let at = 0; at < points.length; at += 2) {
      const column = Math.floor(points[at] * step);
      const row = Math.floor(points[at + 1] * step);
      const across = points[at] * step - column;
      const down = points[at + 1] * step - row;
      for (let axis = 0; axis < 2; axis++) {
        const upper = field[cell(column, row) + axis] * (1 - across) + field[cell(column + 1, row) + axis] * across;
        const lower =
          field[cell(column, row + 1) + axis] * (1 - across) + field[cell(column + 1, row + 1) + axis] * across;
        points[at + axis] += upper * (1 - down) + lower * down;
      }
    }
  };
}

/** Rings of `amplitude` (1.5) pixels run outwards, `frequency` (3) to the sprite's size and `speed` (1) a second. */
export function SVGRipple(options: WaveOptions = {}): SVGEffect {
  const values = numbers("ripple", options, { amplitude: 1.5, frequency: 3, speed: 1 });
  return (frame) => {
    const { amplitude, frequency, speed } = values();
    if (amplitude === 0) return;
    const { points, size } = frame;
    const phase = frame.phase(speed) * TAU;
    for (let at = 0; at < points.length; at += 2) {
      const radius = Math.sqrt(points[at] ** 2 + points[at + 1] ** 2);
      const push = amplitude * Math.sin((radius / size) * frequency * TAU - phase);
      const scale = 1 + push / Math.max(size / 8, radius);
      points[at] *= scale;
      points[at + 1] *= scale;
    }
  };
}

/** Turns the edge by up to `amount` (0.5) radians against the centre, to and fro `speed` (0.5) times a second. */
export function SVGTwist(options: AmountOptions = {}): SVGEffect {
  const values = numbers("twist", options, { amount: 0.5, speed: 0.5 });
  return (frame) => {
    const { amount, speed } = values();
    if (amount === 0) return;
    const { points } = frame;
    const step = (amount * Math.cos(frame.phase(speed) * TAU)) / (frame.size / 2);
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      const angle = Math.sqrt(x * x + y * y) * step;
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      points[at] = x * cos - y * sin;
      points[at + 1] = x * sin + y * cos;
    }
  };
}

/** Waves like a flag: `frequency` (1) crests of `amplitude` (2) pixels run to the right, `speed` (1) a second. */
export function SVGWave(options: WaveOptions = {}): SVGEffect {
  const values = numbers("wave", options, { amplitude: 2, frequency: 1, speed: 1 });
  return (frame) => {
    const { amplitude, frequency, speed } = values();
    if (amplitude === 0) return;
    const { points } = frame;
    const phase = frame.phase(speed) * TAU;
    const step = (frequency * TAU) / frame.size;
    for (let at = 0; at < points.length; at += 2) points[at + 1] += Math.sin(points[at] * step - phase) * amplitude;
  };
}
