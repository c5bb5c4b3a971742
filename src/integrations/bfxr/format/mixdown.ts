import { clamp, lerp } from "./numbers.js";
import type { BfxrParams } from "./parameters.js";
import type { BfxrPatch } from "./patch.js";
import type { Timing } from "./timing.js";

/** Shapes the volume, in place. */
export function applyEnvelope(samples: Float32Array, params: BfxrParams, { attack, sustain, decay }: Timing): void {
  const volume = params.masterVolume ** 2;
  const punch = 2 * params.sustainPunch;
  const sustainStart = Math.floor(attack);
  const decayStart = sustainStart + Math.floor(sustain) + 1;
  for (let at = 0; at < samples.length; at++) {
    if (at < sustainStart) samples[at] *= (volume * (at + 1)) / attack;
    else if (at < decayStart) samples[at] *= volume * (1 + punch * (1 - (at - sustainStart) / sustain));
    else samples[at] *= volume * (1 - (at - decayStart) / decay);
  }
}

/** Holds samples to lower their rate, in place. With no crush at all, the editors still hold each for two. */
export function applyBitCrush(samples: Float32Array, { dialect, params }: BfxrPatch, timing: Timing): void {
  const isLegacy = dialect === "legacy";
  const firstRate = 1 - params.bitCrush ** (1 / 3);
  const sweep = isLegacy ? params.bitCrushSweep * -0.000015 : -params.bitCrushSweep / timing.total;
  const lowestRate = isLegacy ? 0 : 0.00001;
  let rate = firstRate;
  let nextRepeat = timing.repeat - 1;
  let progress = 0;
  let held = 0;
  for (let at = 0; at < samples.length; at++) {
    if (at === nextRepeat && !isLegacy) {
      nextRepeat += timing.repeat;
      rate = firstRate;
    }
    progress += rate;
    if (progress > 1) {
      progress = 0;
      held = samples[at];
    }
    samples[at] = held;
    const pace = isLegacy || sweep === 0 ? 1 : lerp(1, 50 * rate, Math.sqrt(rate));
    rate = clamp(rate + pace * sweep, lowestRate, 1);
  }
}

/** Lifts quiet samples and clips loud ones, in place. */
export function applyCompression(samples: Float32Array, params: BfxrParams): void {
  const exponent = 1 / (1 + 4 * params.compressionAmount);
  let input = 0;
  let output = 0;
  for (let at = 0; at < samples.length; at++) {
    // The bit crush repeats most samples, and the power is costly.
    if (samples[at] !== input) {
      input = samples[at];
      output = clamp(exponent === 1 ? input : Math.sign(input) * Math.abs(input) ** exponent, -1, 1);
    }
    samples[at] = output;
  }
}

const AUDIBLE = 0.002;
const SHORTEST_TRIM = 11;

/** Drops the inaudible end of a sound, as Bfxr2 does. */
export function trimTail(samples: Float32Array): Float32Array {
  let length = samples.length;
  while (length > SHORTEST_TRIM && Math.abs(samples[length - 1]) <= AUDIBLE) length--;
  return samples.slice(0, length);
}
