import { cycleOf } from "./harmonics.js";
import { noiseOf, pinkNoise, whiteNoise } from "./noise.js";
import { OVERSAMPLING } from "./numbers.js";
import type { BfxrWave } from "./parameters.js";
import type { BfxrPatch } from "./patch.js";
import type { Timing } from "./timing.js";

// One switch over numbers is inlined into the loop, where a function for each shape would not be.
const SQUARE = 0;
const SAW = 1;
const SINE = 2;
const TRIANGLE = 3;
const TAN = 4;
const WHISTLE = 5;
const BREAKER = 6;
/** Noise and the sampled cycles, which are looked up in a list of levels. */
const LEVELS = 7;

const SHAPES: Partial<Record<BfxrWave, number>> = {
  square: SQUARE,
  saw: SAW,
  sine: SINE,
  triangle: TRIANGLE,
  tan: TAN,
  whistle: WHISTLE,
  breaker: BREAKER,
};

/** The legacy wave 10 goes through the ten waves before it, changing every four steps. */
const MEDLEY = [SQUARE, SAW, SINE, LEVELS, TRIANGLE, LEVELS, TAN, WHISTLE, BREAKER, LEVELS];

/** The editors' sine: a parabola, bent once more towards the true curve. */
function sine(turn: number): number {
  const centred = turn > 0.5 ? turn - 1 : turn;
  const parabola = 8 * centred * (1 - 2 * Math.abs(centred));
  return parabola * (0.775 + 0.225 * Math.abs(parabola));
}

function levelAt(shape: number, phase: number, period: number, duty: number, levels: Float32Array): number {
  const turn = phase / period;
  switch (shape) {
    case SQUARE:
      return turn < duty ? 0.5 : -0.5;
    case SAW:
      return 1 - 2 * turn;
    case SINE:
      return sine(turn);
    case TRIANGLE:
      return Math.abs(1 - 2 * turn) - 1;
    case TAN:
      return Math.tan((Math.PI * phase) / period);
    case WHISTLE:
      return 0.75 * sine(turn) + 0.25 * sine(((phase * 20) % period) / period);
    case BREAKER:
      return Math.abs(1 - 2 * turn * turn) - 1;
    default:
      return levels[(turn * levels.length) | 0];
  }
}

/** The levels for each place in the medley. Its noises are never renewed, so its bitnoise stays at 0. */
function medleyLevels(seed: number): Float32Array[] {
  const levels = MEDLEY.map((): Float32Array => new Float32Array(1));
  levels[3] = whiteNoise(seed).levels;
  levels[5] = pinkNoise(seed).levels;
  return levels;
}

/** The raw wave with its overtones, at `OVERSAMPLING` steps for each of the periods. */
export function oscillate(
  { dialect, params }: BfxrPatch,
  timing: Timing,
  periods: Int32Array,
  seed: number,
): Float64Array {
  const { waveType } = params;
  const noise = noiseOf(waveType, seed);
  const medley = waveType === "medley" ? medleyLevels(seed) : undefined;
  const overtones = Math.floor(params.overtones * 10);
  const overtoneRatio = 1 - params.overtoneFalloff;
  const firstDuty = waveType === "square" ? 0.5 - params.squareDuty * 0.5 : 0;
  const dutyStep = waveType === "square" ? params.dutySweep * -0.00005 : 0;
  const narrowestDuty = dialect === "legacy" ? 0 : 0.001;

  const steps = new Float64Array(periods.length * OVERSAMPLING);
  let shape = SHAPES[waveType] ?? LEVELS;
  let levels = noise?.levels ?? cycleOf(waveType) ?? new Float32Array(1);
  let duty = firstDuty;
  let nextRepeat = timing.repeat - 1;
  let phase = 0;
  let period = 0;
  /** The step since which every cycle has been the same. */
  let steadySince = 0;

  for (let at = 0, step = 0; at < periods.length; at++) {
    if (at === nextRepeat) {
      nextRepeat += timing.repeat;
      duty = firstDuty;
    }
    duty += dutyStep;
    if (duty < 0) duty = narrowestDuty;
    else if (duty > 0.5) duty = 0.5;
    if (periods[at] !== period || dutyStep !== 0) steadySince = step;
    period = periods[at];

    for (const end = step + OVERSAMPLING; step < end; step++) {
      let place = ++phase;
      if (phase >= period) {
        phase -= period;
        // After a sudden rise in pitch, the phase takes several steps to come back within the cycle.
        place = phase % period;
        if (noise !== undefined) noise.renew();
        if (noise !== undefined || phase >= period) steadySince = step + 1;
      }
      if (step - period >= steadySince) {
        steps[step] = steps[step - period];
        continue;
      }
      if (medley !== undefined) {
        shape = MEDLEY[(phase >> 2) % MEDLEY.length];
        levels = medley[(phase >> 2) % MEDLEY.length];
      }
      let sum = 0;
      for (let tone = 0, tonePlace = place, strength = 1; tone <= overtones; tone++, strength *= overtoneRatio) {
        sum += strength * levelAt(shape, tonePlace, period, duty, levels);
        tonePlace += place;
        if (tonePlace >= period) tonePlace -= period;
      }
      steps[step] = sum;
    }
  }
  return steps;
}
