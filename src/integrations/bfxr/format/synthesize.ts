import { applyFilters, applyFlanger } from "./effects.js";
import { applyBitCrush, applyCompression, applyEnvelope, downsample, trimTail } from "./mixdown.js";
import { oscillate } from "./oscillator.js";
import { createPatch, type BfxrPatch } from "./patch.js";
import { tracePeriods } from "./pitch.js";
import { timingOf } from "./timing.js";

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

  const steps = oscillate(patch, timing, periods, seed);
  applyFilters(steps, params, timing);
  applyFlanger(steps, params, timing);
  const samples = downsample(steps);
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
