import { Effects } from "./effects.js";
import { applyBitCrush, applyCompression, applyEnvelope, trimTail } from "./mixdown.js";
import { Oscillator } from "./oscillator.js";
import { createPatch, type BfxrPatch } from "./patch.js";
import { tracePeriods } from "./pitch.js";
import { timingOf, type Timing } from "./timing.js";

// Fresh memory for a whole oversampled sound would cost more than the arithmetic, so it passes through a ring.
const BLOCK_SAMPLES = 256;
/** A power of two that holds a block's steps and the flanger's longest delay. */
const RING_STEPS = 4096;

/** The filtered wave, before its volume is shaped. */
function renderWave(patch: BfxrPatch, timing: Timing, periods: Int32Array, seed: number): Float32Array {
  const samples = new Float32Array(periods.length);
  const ring = new Float64Array(RING_STEPS);
  const oscillator = new Oscillator(patch, seed);
  let effects = new Effects(patch.params);
  let nextRepeat = timing.repeat - 1;
  for (let from = 0; from < samples.length;) {
    if (from === nextRepeat) {
      nextRepeat += timing.repeat;
      oscillator.repeat();
      if (patch.dialect !== "legacy") effects = new Effects(patch.params);
    }
    const to = Math.min(from + BLOCK_SAMPLES, nextRepeat, samples.length);
    oscillator.fill(ring, periods, from, to);
    effects.process(ring, samples, from, to);
    from = to;
  }
  return samples;
}

/**
 * Renders a patch to mono samples from -1 to 1 at `SAMPLE_RATE`: at least one, and at most `MAX_SAMPLES`.
 * It is pure: a patch and a seed always give the same samples. The seed is a whole number, and changes only noise.
 */
export function synthesize(sound: BfxrPatch, seed = 0): Float32Array {
  // A patch is plain data that anyone may have written, and the limit on length rests on its ranges.
  const patch = createPatch(sound.params, sound.dialect);
  const { params } = patch;
  const timing = timingOf(patch);
  const periods = tracePeriods(patch, timing);
  // A sound can start below its own cutoff, and audio buffers cannot be empty.
  if (periods.length === 0) return new Float32Array(1);

  const samples = renderWave(patch, timing, periods, seed);
  if (patch.dialect === "legacy") {
    applyEnvelope(samples, params, timing);
    applyBitCrush(samples, patch, timing);
    applyCompression(samples, params);
    return samples;
  }
  applyBitCrush(samples, patch, timing);
  applyEnvelope(samples, params, timing);
  applyCompression(samples, params);
  return trimTail(samples);
}
