// @ts-expect-error jsfxr ships no types.
import untypedJsfxr from "jsfxr";
import { createPatch, encodePcm16, SAMPLE_RATE, synthesize } from "../src/integrations/bfxr/format/index.js";
import type { BfxrParamsInput } from "../src/integrations/bfxr/format/index.js";
import { race, type Result } from "./harness.js";

type JsfxrParams = Record<string, number>;

const jsfxr: {
  Params: new () => JsfxrParams;
  SoundEffect: new (params: JsfxrParams) => { getRawBuffer(): { buffer: number[] } };
} = untypedJsfxr;

const ROUNDS = 60;
/** Sustain and decay of this value last half a second each, in both synthesisers. */
const HALF_SECOND = Math.sqrt(SAMPLE_RATE / 2 / 100_000);

/** The same sound for each synthesiser, within what both can do. Every one glides, so no cycle is like the last. */
const SOUNDS: [name: string, ours: BfxrParamsInput, theirs: JsfxrParams][] = [
  ["square", { waveType: "square" }, { wave_type: 0 }],
  ["saw", { waveType: "saw" }, { wave_type: 1, p_duty: 1 }],
  ["sine", { waveType: "sine" }, { wave_type: 2 }],
  ["noise", { waveType: "white" }, { wave_type: 3 }],
  [
    "square with vibrato, filters and flanger",
    {
      waveType: "square",
      ...{ vibratoDepth: 0.3, vibratoSpeed: 0.4, dutySweep: 0.1, flangerOffset: 0.3, flangerSweep: 0.1 },
      ...{ lpFilterCutoff: 0.6, lpFilterResonance: 0.4, hpFilterCutoff: 0.1 },
    },
    {
      wave_type: 0,
      ...{ p_vib_strength: 0.3, p_vib_speed: 0.4, p_duty_ramp: 0.1, p_pha_offset: 0.3, p_pha_ramp: 0.1 },
      ...{ p_lpf_freq: 0.6, p_lpf_resonance: 0.4, p_hpf_freq: 0.1 },
    },
  ],
];

/** Milliseconds for each second of the 16-bit sound that `render` gives. */
function timeOf(render: () => ArrayLike<number>): number {
  const start = performance.now();
  const seconds = render().length / 2 / SAMPLE_RATE;
  const elapsed = performance.now() - start;
  if (Math.abs(seconds - 1) > 0.02) throw new Error(`The benchmark's sound lasts ${seconds} s instead of 1 s.`);
  return elapsed / seconds;
}

/** Times one second of sound, from parameters to 16-bit samples, against the `jsfxr` package. */
export default async function run(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [name, ours, theirs] of SOUNDS) {
    const shared = { sustainTime: HALF_SECOND, decayTime: HALF_SECOND, frequencyStart: 0.3, frequencySlide: 0.15 };
    const patch = createPatch({ ...shared, ...ours });
    const params = Object.assign(new jsfxr.Params(), theirs, {
      ...{ p_env_sustain: HALF_SECOND, p_env_decay: HALF_SECOND, p_base_freq: 0.3, p_freq_ramp: 0.15 },
      ...{ sample_rate: SAMPLE_RATE, sample_size: 16 },
    });
    const [gdview, other] = await race(
      ROUNDS,
      () => timeOf(() => encodePcm16(synthesize(patch))),
      () => timeOf(() => new jsfxr.SoundEffect(params).getRawBuffer().buffer),
    );
    results.push({ name: `Bfxr, 1 s of ${name}`, ours: gdview, theirs: other, against: "jsfxr", target: 1 });
  }
  return results;
}
