import { describe } from "../../../common/describe.js";

/** Samples a second. Every sound is mono. */
export const SAMPLE_RATE = 44_100;

/** The oscillator, the filters and the flanger take this many steps for each sample. */
export const OVERSAMPLING = 8;

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

export function lerp(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

/** Mulberry32, which Bfxr2's headless renderer also uses, so that one seed gives the same noise in both. */
export class Random {
  private state: number;

  constructor(seed: number) {
    if (!Number.isInteger(seed)) throw new Error(`A Bfxr seed must be a whole number, not ${describe(seed)}.`);
    this.state = seed | 0;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  between(min: number, max: number): number {
    return lerp(min, max, this.next());
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.next() * choices.length)];
  }
}
