import { lerp, OVERSAMPLING, SAMPLE_RATE } from "./numbers.js";
import { rangeOf } from "./parameters.js";
import type { BfxrPatch } from "./patch.js";
import { legacyDelay, type Timing } from "./timing.js";

/** The two pitch jumps: the samples after which both start over, and when in that cycle each comes. */
interface Jumps {
  readonly cycle: number;
  readonly onsets: number[];
}

const periodOf = (frequency: number): number => 100 / (frequency * frequency + 0.001);
const jumpFactor = (amount: number): number => 1 + amount * amount * (amount > 0 ? -0.9 : 10);

function jumpsOf({ dialect, params }: BfxrPatch, timing: Timing): Jumps {
  const sliders = [params.pitchJumpOnset, params.pitchJump2Onset];
  if (dialect === "legacy") {
    const scale = (1 - params.pitchJumpRepeatSpeed + 0.1) / 1.1;
    const onsets = sliders.map((speed) => (speed === 1 ? 0 : Math.floor(legacyDelay(speed) * scale)));
    return { cycle: scale * 20_000 + 32, onsets };
  }
  const cycle = lerp(timing.total, SAMPLE_RATE / 50, params.pitchJumpRepeatSpeed) + 32;
  return { cycle, onsets: sliders.map((share) => (share === 1 ? 0 : share * cycle + 32)) };
}

/** The first period and the longest one allowed. */
function periodLimits({ dialect, params }: BfxrPatch, isRepeat: boolean): [number, number] {
  const { waveType, frequencyStart, minFrequency } = params;
  const isLegacy = dialect === "legacy";
  // One-bit waves give one value a period, so they are pitched up. Bfxr2 drops that lift when it repeats.
  if ((waveType === "bitnoise" || waveType === "buzz") && (isLegacy || !isRepeat)) {
    const [, top] = rangeOf("minFrequency", dialect);
    return [periodOf(0.5 + frequencyStart), periodOf(top / 2 + minFrequency / top)];
  }
  return [periodOf(frequencyStart), periodOf(isLegacy ? minFrequency : minFrequency ** 0.4 * frequencyStart)];
}

/** The length of the wave's cycle at each sample, in oscillator steps. It ends early at the frequency cutoff. */
export function tracePeriods(patch: BfxrPatch, timing: Timing): Int32Array {
  const { params } = patch;
  const isLegacy = patch.dialect === "legacy";
  const { cycle, onsets } = jumpsOf(patch, timing);
  const [firstOnset, secondOnset] = onsets;
  const firstFactor = jumpFactor(params.pitchJumpAmount);
  const secondFactor = jumpFactor(params.pitchJump2Amount);
  const firstSlide = 1 - params.frequencySlide ** 3 * 0.01;
  const acceleration = params.frequencyAcceleration ** 3 * -0.000001;
  const vibratoStep = params.vibratoSpeed ** 2 * 0.01;
  const turnCos = Math.cos(vibratoStep);
  const turnSin = Math.sin(vibratoStep);
  const vibratoDepth = params.vibratoDepth / 2;
  const endsAtCutoff = params.minFrequency > 0;
  const [repeatPeriod, repeatLongest] = periodLimits(patch, true);

  const periods = new Int32Array(Math.floor(timing.total));
  let [period, longest] = periodLimits(patch, false);
  let slide = firstSlide;
  let nextRepeat = timing.repeat - 1;
  let vibratoCos = 1;
  let vibratoSin = 0;
  let cycleClock = 0;
  let onsetClock = 0;
  let firstJumped = false;
  let secondJumped = false;

  for (let at = 0; at < periods.length; at++) {
    if (at === nextRepeat) {
      nextRepeat += timing.repeat;
      period = repeatPeriod;
      longest = repeatLongest;
      slide = firstSlide;
      firstJumped = secondJumped = false;
      if (isLegacy) cycleClock = onsetClock = 0;
    }

    onsetClock++;
    if (++cycleClock >= cycle) {
      cycleClock = 0;
      onsetClock = isLegacy ? 1 : 0;
      if (firstJumped) period /= firstFactor;
      if (secondJumped) period /= secondFactor;
      firstJumped = secondJumped = false;
    }
    if (!firstJumped && onsetClock >= firstOnset) {
      firstJumped = true;
      period *= firstFactor;
    }
    if (!secondJumped && onsetClock >= secondOnset) {
      secondJumped = true;
      period *= secondFactor;
    }

    slide += acceleration;
    period *= slide;
    if (period > longest) {
      if (endsAtCutoff) return periods.subarray(0, at);
      period = longest;
    }

    // Turning a unit vector costs much less than a sine for each sample.
    const turnedCos = vibratoCos * turnCos - vibratoSin * turnSin;
    vibratoSin = vibratoSin * turnCos + vibratoCos * turnSin;
    vibratoCos = turnedCos;
    const wavering = period * (1 + vibratoSin * vibratoDepth);
    periods[at] = wavering < OVERSAMPLING ? OVERSAMPLING : wavering;
  }
  return periods;
}
