import { clamp, OVERSAMPLING } from "./numbers.js";
import type { BfxrParams } from "./parameters.js";

const HIGHEST_CUTOFF = 0.1;
const LONGEST_DELAY = 1023;

/** The two filters and the flanger, as they are at the start of a sound or of a repeat. */
export class Effects {
  private readonly params: BfxrParams;
  // Fields that start as numbers stay unboxed, which the loop below depends on for its speed.
  private readonly momentum: number = 0;
  private lowCutoff = 0;
  private highCutoff = 0;
  private offset = 0;
  private low = 0;
  private velocity = 0;
  private high = 0;

  constructor(params: BfxrParams) {
    this.params = params;
    this.lowCutoff = params.lpFilterCutoff ** 3 * HIGHEST_CUTOFF;
    this.highCutoff = params.hpFilterCutoff ** 2 * HIGHEST_CUTOFF;
    this.offset = params.flangerOffset * Math.abs(params.flangerOffset) * 1020;
    const friction = (5 / (1 + params.lpFilterResonance ** 2 * 20)) * (0.01 + this.lowCutoff);
    this.momentum = 1 - Math.min(friction, 0.8);
  }

  /**
   * Filters the ring's steps in place, adds the flanger's delayed copy, and averages them into the samples from `from`
   * up to `to`. One loop does all three, because the processor can do the others while it waits on the filter.
   */
  process(ring: Float64Array, samples: Float32Array, from: number, to: number): void {
    const { params, momentum } = this;
    const hasLowPass = params.lpFilterCutoff !== 1;
    const hasFilters = hasLowPass || params.hpFilterCutoff !== 0;
    const hasFlanger = params.flangerOffset !== 0 || params.flangerSweep !== 0;
    const lowSweep = 1 + params.lpFilterCutoffSweep * 0.0001;
    const highSweep = 1 + params.hpFilterCutoffSweep * 0.0003;
    const delaySweep = params.flangerSweep ** 3 * 0.2;
    const wrap = ring.length - 1;
    let { lowCutoff, highCutoff, offset, low, velocity, high } = this;

    for (let at = from; at < to; at++) {
      let step = (at * OVERSAMPLING) & wrap;
      const end = step + OVERSAMPLING;
      let sum = 0;
      if (!hasFilters && !hasFlanger) {
        while (step < end) sum += ring[step++];
      } else {
        highCutoff = clamp(highCutoff * highSweep, 0.00001, HIGHEST_CUTOFF);
        const retained = 1 - highCutoff;
        offset += delaySweep;
        // As in the editors, a rising delay stops at the longest, and a falling one wraps around.
        const delay = Math.abs(Math.min(offset | 0, LONGEST_DELAY)) & LONGEST_DELAY;
        for (; step < end; step++) {
          let level = ring[step];
          if (hasFilters) {
            const before = low;
            if (hasLowPass) {
              // The low-pass filter is a damped spring that the wave pulls on.
              lowCutoff *= lowSweep;
              if (lowCutoff > HIGHEST_CUTOFF) lowCutoff = HIGHEST_CUTOFF;
              const pull = lowCutoff * momentum;
              velocity = velocity * momentum + level * pull - low * pull;
              low += velocity;
            } else {
              low = level;
            }
            ring[step] = level = high = (high + (low - before)) * retained;
          }
          sum += hasFlanger ? level + ring[(step - delay) & wrap] : level;
        }
      }
      samples[at] = clamp(sum / OVERSAMPLING, -1, 1);
    }
    this.lowCutoff = lowCutoff;
    this.highCutoff = highCutoff;
    this.offset = offset;
    this.low = low;
    this.velocity = velocity;
    this.high = high;
  }
}
