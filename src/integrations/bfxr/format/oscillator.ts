import { cycleOf } from "./harmonics.js";
import { noiseOf, type Noise } from "./noise.js";
import { OVERSAMPLING } from "./numbers.js";
import { WAVES, type BfxrWave } from "./parameters.js";
import type { BfxrPatch } from "./patch.js";
import { levelAt } from "./shapes.js";

interface MedleyPart {
  readonly wave: BfxrWave;
  readonly levels: Float32Array;
}

/** The legacy wave 10 goes through the ten waves before it, changing every four steps. Its noises are never renewed. */
function medleyParts(seed: number): MedleyPart[] {
  return WAVES.legacy
    .slice(0, 10)
    .map((wave) => ({ wave, levels: noiseOf(wave, seed)?.levels ?? new Float32Array(1) }));
}

/** Makes the raw wave with its overtones. */
export class Oscillator {
  private readonly wave: BfxrWave;
  private readonly noise: Noise | undefined;
  private readonly medley: MedleyPart[] | undefined;
  private readonly levels: Float32Array;
  private readonly overtones: number;
  private readonly overtoneRatio: number = 0;
  private readonly firstDuty: number;
  private readonly dutyStep: number = 0;
  private readonly narrowestDuty: number = 0;
  private duty = 0;
  private phase = 0;

  constructor({ dialect, params }: BfxrPatch, seed: number) {
    const wave = params.waveType;
    this.wave = wave;
    this.noise = noiseOf(wave, seed);
    this.medley = wave === "medley" ? medleyParts(seed) : undefined;
    this.levels = this.noise?.levels ?? cycleOf(wave) ?? new Float32Array(1);
    this.overtones = Math.floor(params.overtones * 10);
    this.overtoneRatio = 1 - params.overtoneFalloff;
    this.duty = this.firstDuty = wave === "square" ? 0.5 - params.squareDuty * 0.5 : 0;
    this.dutyStep = wave === "square" ? params.dutySweep * -0.00005 : 0;
    this.narrowestDuty = dialect === "legacy" ? 0 : 0.001;
  }

  repeat(): void {
    this.duty = this.firstDuty;
  }

  /** Writes `OVERSAMPLING` steps to the ring for each sample from `from` up to `to`. */
  fill(ring: Float64Array, periods: Int32Array, from: number, to: number): void {
    const { wave, levels, dutyStep } = this;
    const isSingleTone = this.overtones === 0 && this.medley === undefined;
    const wrap = ring.length - 1;
    for (let at = from; at < to; at++) {
      const swept = this.duty + dutyStep;
      const duty = (this.duty = swept < 0 ? this.narrowestDuty : swept > 0.5 ? 0.5 : swept);
      const period = periods[at];
      let step = (at * OVERSAMPLING) & wrap;
      const end = step + OVERSAMPLING;
      let { phase } = this;
      // Most samples lie within one cycle of one tone, and need none of the general case's checks.
      if (isSingleTone && phase + OVERSAMPLING < period) {
        while (step < end) ring[step++] = levelAt(wave, ++phase, period, duty, levels);
        this.phase = phase;
      } else {
        this.fillSample(ring, step, period);
      }
    }
  }

  private fillSample(ring: Float64Array, firstStep: number, period: number): void {
    const { medley, overtones, overtoneRatio, duty } = this;
    let { wave, levels, phase } = this;
    for (let step = firstStep; step < firstStep + OVERSAMPLING; step++) {
      let place = ++phase;
      if (phase >= period) {
        phase -= period;
        // After a sudden rise in pitch, the phase takes several steps to come back within the cycle.
        place = phase % period;
        this.noise?.renew();
      }
      if (medley !== undefined) ({ wave, levels } = medley[(phase >> 2) % medley.length]);
      let sum = 0;
      for (let tone = 0, tonePlace = place, strength = 1; tone <= overtones; tone++, strength *= overtoneRatio) {
        sum += strength * levelAt(wave, tonePlace, period, duty, levels);
        tonePlace += place;
        if (tonePlace >= period) tonePlace -= period;
      }
      ring[step] = sum;
    }
    this.phase = phase;
  }
}
