import { clamp, OVERSAMPLING } from "./numbers.js";
import type { BfxrParams } from "./parameters.js";
import { forEachRepeat, type Timing } from "./timing.js";

const HIGHEST_CUTOFF = 0.1;
const FLANGER_STEPS = 1024;

function filterSpan(steps: Float64Array, params: BfxrParams, from: number, to: number): void {
  const hasLowPass = params.lpFilterCutoff !== 1;
  const lowSweep = 1 + params.lpFilterCutoffSweep * 0.0001;
  const highSweep = 1 + params.hpFilterCutoffSweep * 0.0003;
  let lowCutoff = params.lpFilterCutoff ** 3 * HIGHEST_CUTOFF;
  let highCutoff = params.hpFilterCutoff ** 2 * HIGHEST_CUTOFF;
  const friction = (5 / (1 + params.lpFilterResonance ** 2 * 20)) * (0.01 + lowCutoff);
  const momentum = 1 - Math.min(friction, 0.8);
  let low = 0;
  let velocity = 0;
  let high = 0;

  for (let at = from; at < to; at++) {
    highCutoff = clamp(highCutoff * highSweep, 0.00001, HIGHEST_CUTOFF);
    const retained = 1 - highCutoff;
    for (let step = at * OVERSAMPLING, end = step + OVERSAMPLING; step < end; step++) {
      const before = low;
      if (hasLowPass) {
        // The low-pass filter is a damped spring that the wave pulls on.
        lowCutoff *= lowSweep;
        if (lowCutoff > HIGHEST_CUTOFF) lowCutoff = HIGHEST_CUTOFF;
        velocity = (velocity + (steps[step] - low) * lowCutoff) * momentum;
        low += velocity;
      } else {
        low = steps[step];
      }
      high = (high + (low - before)) * retained;
      steps[step] = high;
    }
  }
}

/** Runs the low-pass and then the high-pass filter over the oscillator's steps, in place. */
export function applyFilters(steps: Float64Array, params: BfxrParams, timing: Timing): void {
  if (params.lpFilterCutoff === 1 && params.hpFilterCutoff === 0) return;
  forEachRepeat(steps.length / OVERSAMPLING, timing.effectRepeat, (from, to) => filterSpan(steps, params, from, to));
}

function flangeSpan(steps: Float64Array, history: Float64Array, params: BfxrParams, from: number, to: number): void {
  const last = FLANGER_STEPS - 1;
  const sweep = params.flangerSweep ** 3 * 0.2;
  let offset = params.flangerOffset * Math.abs(params.flangerOffset) * 1020;
  for (let at = from; at < to; at++) {
    offset += sweep;
    // As in the editors, a rising delay stops at the longest, and a falling one wraps around.
    const delay = Math.abs(Math.min(offset | 0, last));
    for (let step = at * OVERSAMPLING, end = step + OVERSAMPLING; step < end; step++) {
      history[step & last] = steps[step];
      steps[step] += history[(step - delay) & last];
    }
  }
}

/** Adds a delayed copy to the oscillator's steps, in place. */
export function applyFlanger(steps: Float64Array, params: BfxrParams, timing: Timing): void {
  if (params.flangerOffset === 0 && params.flangerSweep === 0) return;
  const history = new Float64Array(FLANGER_STEPS);
  forEachRepeat(steps.length / OVERSAMPLING, timing.effectRepeat, (from, to) =>
    flangeSpan(steps, history, params, from, to),
  );
}
