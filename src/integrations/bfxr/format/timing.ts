import { lerp, SAMPLE_RATE } from "./numbers.js";
import type { BfxrPatch } from "./patch.js";

const LONGEST_STAGE = 100_000;
const DECAY_PADDING = 10;
const LEAST_SUSTAIN = 0.01;
/** The editors stretch an envelope whose three sliders add up to less. */
const LEAST_TOTAL = 0.18;

/** The length of the longest sound that the parameters can describe: 6.8 seconds. */
export const MAX_SAMPLES = 3 * LONGEST_STAGE + DECAY_PADDING;

/**
 * A sound's durations, in samples.
 * Repeats are whole numbers, and as the editors count from 1, the first comes a sample early.
 */
export interface Timing {
  readonly attack: number;
  readonly sustain: number;
  readonly decay: number;
  readonly total: number;
  /** How often the pitch and the duty start over, and in Bfxr2 the filters, the flanger and the bit crush too. */
  readonly repeat: number;
}

/** Legacy speeds become durations on this curve. */
export function legacyDelay(speed: number): number {
  return Math.floor((1 - speed) * (1 - speed) * 20_000) + 32;
}

export function timingOf({ dialect, params }: BfxrPatch): Timing {
  const sliders = [params.attackTime, Math.max(params.sustainTime, LEAST_SUSTAIN), params.decayTime];
  const stretch = Math.max(1, LEAST_TOTAL / (sliders[0] + sliders[1] + sliders[2]));
  const [attack, sustain, fade] = sliders.map((slider) => slider * stretch * (slider * stretch) * LONGEST_STAGE);
  const decay = fade + DECAY_PADDING;
  const total = attack + sustain + decay;
  const legacyRepeat = params.repeatSpeed === 0 ? MAX_SAMPLES + 1 : legacyDelay(params.repeatSpeed);
  const repeat = dialect === "legacy" ? legacyRepeat : Math.ceil(lerp(total, SAMPLE_RATE / 10, params.repeatSpeed));
  return { attack, sustain, decay, total, repeat };
}
