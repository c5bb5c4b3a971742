import type { BfxrWave } from "./parameters.js";

/** A cycle as a sum of cosines, from the fundamental up. Levels are in thousandths, phases in degrees. */
interface Spectrum {
  readonly offset: number;
  readonly amplitudes: readonly number[];
  readonly phases: readonly number[];
}

/**
 * The lower harmonics of the three cycles that Bfxr2 plays from samples, measured by Fourier transform. The cycles are
 * granular 44, fmsynth 12 and hvoice 12 of Adventure Kid Waveforms (CC0).
 */
const SPECTRA: Partial<Record<BfxrWave, Spectrum>> = {
  rasp: {
    offset: 8,
    amplitudes: [
      24, 22, 50, 201, 339, 336, 193, 46, 11, 49, 71, 44, 11, 11, 39, 65, 63, 33, 7, 13, 35, 44, 30, 9, 5, 20, 35, 34,
      16, 2, 10, 25, 31, 20, 6, 4, 15, 25, 23, 10, 2, 7, 19, 23, 14, 3, 3, 12, 20, 17, 7, 1, 6, 15, 18, 11, 2, 2, 10,
      16, 14, 5, 1, 5, 13, 15, 9, 1, 2, 9, 14, 11, 4, 1, 5, 11, 12, 7, 1, 2,
    ],
    phases: [
      263, 162, 204, 110, 13, 277, 181, 88, 46, 284, 186, 93, 7, 323, 216, 118, 22, 284, 198, 140, 33, 295, 198, 101,
      62, 317, 217, 121, 24, 307, 238, 136, 40, 302, 201, 162, 62, 320, 223, 127, 83, 346, 240, 144, 47, 304, 276, 165,
      64, 326, 228, 202, 92, 344, 247, 150, 51, 27, 267, 167, 69, 330, 309, 195, 89, 350, 252, 163, 137, 11, 270, 174,
      75, 88, 301, 193, 93, 355, 276, 247,
    ],
  },
  fm: {
    offset: 0,
    amplitudes: [298, 370, 250, 165, 105, 79, 55, 39, 28, 21, 16, 12, 10, 8, 6, 5, 4, 4, 3, 3],
    phases: [279, 224, 295, 355, 66, 134, 198, 264, 331, 38, 106, 173, 240, 307, 14, 82, 149, 216, 283, 350],
  },
  voice: {
    offset: -1,
    amplitudes: [
      83, 139, 597, 35, 228, 27, 10, 5, 3, 3, 3, 2, 2, 1, 1, 1, 2, 17, 6, 7, 10, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1, 3, 2, 3,
      6, 9, 7, 7, 5, 2, 2, 3, 4, 3,
    ],
    phases: [
      304, 323, 254, 190, 80, 336, 298, 255, 254, 228, 193, 175, 162, 172, 163, 118, 57, 283, 156, 128, 347, 261, 209,
      141, 0, 0, 0, 169, 0, 0, 308, 137, 11, 285, 238, 124, 44, 326, 240, 164, 132, 89, 39, 301,
    ],
  },
};

/** Bfxr2 does not interpolate its cycles, and their steps are part of the sound. */
const STEPS = 256;

const cycles = /* @__PURE__ */ new Map<Spectrum, Float32Array>();

function sumHarmonics({ offset, amplitudes, phases }: Spectrum): Float32Array {
  return Float32Array.from({ length: STEPS }, (_, step) => {
    const turns = (index: number): number => ((index + 1) * step) / STEPS + phases[index] / 360;
    return amplitudes.reduce((sum, level, index) => sum + level * Math.cos(2 * Math.PI * turns(index)), offset) / 1000;
  });
}

/** One cycle of rasp, FM or voice. Other waves have none. */
export function cycleOf(wave: BfxrWave): Float32Array | undefined {
  const spectrum = SPECTRA[wave];
  if (spectrum === undefined) return undefined;
  const cycle = cycles.get(spectrum) ?? sumHarmonics(spectrum);
  cycles.set(spectrum, cycle);
  return cycle;
}
