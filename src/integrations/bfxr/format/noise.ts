import { Random } from "./numbers.js";
import type { BfxrWave } from "./parameters.js";

const LEVELS_A_CYCLE = 32;
const PINK_OCTAVES = 5;

/** A wave made of flat levels, which `renew` replaces at the start of each cycle. */
export interface Noise {
  readonly levels: Float32Array;
  renew(): void;
}

function whiteNoise(seed: number): Noise {
  const random = new Random(seed);
  const levels = new Float32Array(LEVELS_A_CYCLE);
  const renew = (): void => {
    for (let at = 0; at < levels.length; at++) levels[at] = random.next() * 2 - 1;
  };
  renew();
  // Bfxr2 draws four more numbers here. Passing over them keeps its noise for a seed.
  for (let skipped = 0; skipped < 4; skipped++) random.next();
  return { levels, renew };
}

/** Voss's method: a sum of random values, each redrawn half as often as the one before. */
function pinkNoise(seed: number): Noise {
  const random = new Random(seed);
  const draw = (): number => Math.floor((random.next() * 128) / PINK_OCTAVES);
  const octaves = Array.from({ length: PINK_OCTAVES }, draw);
  const levels = new Float32Array(LEVELS_A_CYCLE);
  const renew = (): void => {
    for (let at = 0; at < levels.length; at++) {
      let sum = 0;
      for (let octave = 0; octave < PINK_OCTAVES; octave++) {
        if (((at + 1) & ((1 << octave) - 1)) === 0) octaves[octave] = draw();
        sum += octaves[octave];
      }
      levels[at] = sum / 64 - 1;
    }
  };
  renew();
  return { levels, renew };
}

/** A 15-bit shift register, as in the SN76489 sound chip, fed back from its lowest bit and the bit `tap`. */
function oneBitNoise(tap: number): Noise {
  const levels = new Float32Array(1);
  let register = 1 << 14;
  const renew = (): void => {
    const feedback = (register ^ (register >> tap)) & 1;
    register = (register >> 1) | (feedback << 14);
    levels[0] = 0.5 - (register & 1);
  };
  return { levels, renew };
}

export function noiseOf(wave: BfxrWave, seed: number): Noise | undefined {
  if (wave === "white") return whiteNoise(seed);
  if (wave === "pink") return pinkNoise(seed);
  if (wave === "bitnoise") return oneBitNoise(1);
  return wave === "buzz" ? oneBitNoise(3) : undefined;
}
