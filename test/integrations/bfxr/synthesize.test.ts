import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as bfxr from "../../../src/integrations/bfxr/format/index.js";
import { correlation, peak, pitch, rms, spectrum, wavSamples } from "./signal.js";

const { createPatch, PARAM_NAMES, synthesize } = bfxr;
const DIALECTS = ["bfxr2", "legacy"] as const;
const WAVES = "square saw sine white triangle rasp tan whistle breaker bitnoise fm voice pink medley buzz".split(" ");

const render = (params, dialect?, seed?) => synthesize(createPatch(params, dialect), seed);
/** 9000 samples at full volume, with a cycle of exactly 400 samples. */
const STEADY = { masterVolume: 1, sustainTime: 0.3, decayTime: 0.03, frequencyStart: Math.sqrt(100 / 3200.5 - 0.001) };
const SINE = { waveType: "sine", sustainTime: 0.5, decayTime: 0.03, frequencyStart: 0.5 };
const SINE_HZ = (44100 * 8) / 398;

const cycle = (shape) => Array.from({ length: 4000 }, (_, at) => shape((at % 400) / 400));
const harmonic = (samples, number) => {
  const part = (wave) =>
    cycle((turn) => wave(2 * Math.PI * number * turn)).reduce((sum, y, at) => sum + y * samples[at], 0);
  return Math.hypot(part(Math.sin), part(Math.cos)) / 2000;
};

describe("waves", () => {
  test.each([
    ["square", (turn) => (turn < 0.5 ? 0.5 : -0.5)],
    ["saw", (turn) => 1 - 2 * turn],
    ["sine", (turn) => Math.sin(2 * Math.PI * turn)],
    ["triangle", (turn) => -2 * Math.min(turn, 1 - turn)],
    ["tan", (turn) => Math.max(-1, Math.min(1, Math.tan(Math.PI * turn)))],
    ["whistle", (turn) => 0.75 * Math.sin(2 * Math.PI * turn) + 0.25 * Math.sin(40 * Math.PI * turn)],
    ["breaker", (turn) => Math.abs(1 - 2 * turn ** 2) - 1],
  ])("%s has its shape and level", (waveType, shape) => {
    const samples = render({ ...STEADY, waveType }).subarray(0, 4000);
    expect(correlation(samples, cycle(shape))).toBeGreaterThan(0.97);
    expect(rms(samples) / rms(cycle(shape))).toBeCloseTo(1, 1);
  });

  test.each(["rasp", "fm", "voice"])("%s is periodic and rich in harmonics", (waveType) => {
    const samples = render({ ...STEADY, waveType });
    expect(samples.subarray(400, 800)).toEqual(samples.subarray(800, 1200));
    expect([1, 2, 3, 4, 5, 6, 7, 8].filter((number) => harmonic(samples, number) > 0.03).length).toBeGreaterThan(2);
  });

  test("overtones fall off", () => {
    const samples = render({ ...STEADY, waveType: "sine", overtones: 0.2, overtoneFalloff: 0.75 });
    [1, 0.25, 0.0625, 0].forEach((level, at) => expect(harmonic(samples, at + 1)).toBeCloseTo(level, 1));
  });

  test("pink noise is duller than white", () => {
    const [pink, white] = ["pink", "white"].map((waveType) => spectrum(render({ waveType }, "legacy")));
    expect(pink[5] / pink[2]).toBeLessThan(white[5] / white[2] / 1.5);
  });

  test.each(["bitnoise", "buzz"])("%s has two levels", (waveType) => {
    const samples = render({ ...STEADY, waveType }, "legacy").subarray(100, 8000);
    expect(samples.filter((level) => Math.abs(level) === 0.5).length).toBeGreaterThan(7500);
    expect([samples.includes(0.5), samples.includes(-0.5)]).toEqual([true, true]);
  });

  test("each is audible and unlike the others, and only noise follows the seed", () => {
    const sounds = WAVES.map((waveType) => render({ ...STEADY, waveType }, "bfxr2", 1).join());
    expect(new Set([...sounds, render({ ...STEADY, masterVolume: 0 }).join()]).size).toBe(WAVES.length + 1);
    const changedBy = (seed) =>
      WAVES.filter((waveType, at) => render({ ...STEADY, waveType }, "bfxr2", seed).join() !== sounds[at]);
    expect(changedBy(1)).toEqual([]);
    expect(changedBy(2)).toEqual(["white", "pink", "medley"]);
  });
});

describe.each(DIALECTS)("in the %s dialect", (dialect) => {
  const BUSY = Object.fromEntries(PARAM_NAMES.map((name) => [name, 0.2]));
  const base = {
    ...BUSY,
    waveType: 0,
    minFrequency: 0,
    frequencySlide: -0.2,
    pitchJumpRepeatSpeed: 0.9,
    lpFilterCutoff: 0.7,
  };

  test.each(PARAM_NAMES)("%s changes the sound", (name) => {
    const changed = render(
      { ...base, [name]: { waveType: 1, minFrequency: 0.9, bitCrushSweep: -1 }[name] ?? 0.45 },
      dialect,
    );
    expect(changed.join() === render(base, dialect).join()).toBe(false);
  });

  test("the envelope rises, punches and fades", () => {
    const params = { attackTime: 0.2, sustainTime: 0.2, sustainPunch: 0.5, decayTime: 0.2, frequencyStart: 1 };
    const samples = render(params, dialect);
    const levels = [2000, 4020, 7980, 10_000].map((at) => peak(samples.subarray(at - 10, at + 10)) / 0.125);
    [0.5, 2, 1, 0.5].forEach((level, at) => expect(levels[at]).toBeCloseTo(level, 1));
  });

  test("the longest sound is at the limit, even from a patch written by hand", () => {
    const params = { ...createPatch().params, masterVolume: 1, attackTime: 50, sustainTime: 50, decayTime: 50 };
    expect(bfxr.MAX_SAMPLES).toBe(300_010);
    const shortfall = bfxr.MAX_SAMPLES - synthesize({ dialect, params }).length;
    expect(shortfall).toBeGreaterThanOrEqual(0);
    expect(shortfall).toBeLessThan(dialect === "legacy" ? 1 : 500); // Bfxr2 trims the end of the fade.
  });

  test("any parameters give samples from -1 to 1", () => {
    const value = fc.oneof(fc.constantFrom(-1, 0, 1), fc.double({ min: -1, max: 1, noNaN: true }));
    const short = fc.constantFrom(0, 0.05, 0.15);
    const params = fc.record({
      ...Object.fromEntries(PARAM_NAMES.map((name) => [name, value])),
      ...{ waveType: fc.constantFrom(...WAVES), attackTime: short, sustainTime: short, decayTime: short },
    });
    const isSound = (samples) => samples.length > 0 && peak(samples) <= 1;
    fc.assert(
      fc.property(params, (values) => isSound(render(values, dialect))),
      { seed: 8, numRuns: 200 },
    );
  });
});

describe("the dialects differ", () => {
  const octaveUp = { ...SINE, pitchJumpAmount: Math.sqrt(0.5 / 0.9), pitchJumpOnset: 0.75 };

  test.each([
    ["bfxr2", 0.75 * 25_100],
    ["legacy", 0.25 ** 2 * 20_000],
  ])("in when the pitch jumps: %s", (dialect, onset) => {
    const samples = render(octaveUp, dialect);
    expect(pitch(samples, onset - 1000, onset) / SINE_HZ).toBeCloseTo(1, 1);
    expect(pitch(samples, onset + 100, onset + 1100) / SINE_HZ).toBeCloseTo(2, 1);
  });

  test.each([
    ["bfxr2", (25_100 + 4410) / 2],
    ["legacy", 0.5 ** 2 * 20_000 + 32],
  ])("in when a slide repeats: %s", (dialect, repeat) => {
    const samples = render({ ...SINE, frequencySlide: 0.2, repeatSpeed: 0.5 }, dialect);
    expect(pitch(samples, repeat - 400, repeat) / SINE_HZ).toBeGreaterThan(1.4);
    expect(pitch(samples, repeat, repeat + 400) / SINE_HZ).toBeCloseTo(1, 1);
  });

  test.each([
    ["bfxr2", 0.25 ** 0.4 * 0.5],
    ["legacy", 0.25],
  ])("in where the cutoff ends a falling sound: %s", (dialect, lowest) => {
    const samples = render({ ...SINE, frequencySlide: -0.3, minFrequency: 0.25 }, dialect);
    const slides = Math.log(0.251 / (lowest ** 2 + 0.001)) / Math.log(1 + 0.3 ** 3 / 100);
    expect(Math.abs(samples.length - slides)).toBeLessThan(3);
  });
});

test("a sound that starts below its cutoff is one silent sample", () => {
  expect(render({ frequencyStart: 0.2, minFrequency: 0.5 }, "legacy")).toEqual(new Float32Array(1));
});

test("a very short envelope is stretched", () => {
  expect(render({ sustainTime: 0, decayTime: 0 }, "legacy")).toHaveLength(0.18 ** 2 * 100_000 + 10);
});

test("a WAV file holds its format and the clipped samples", () => {
  const file = Buffer.from(bfxr.encodeWav(new Float32Array([0, 1, -2, 0.5])));
  expect(file.toString("hex")).toBe(
    "524946462c00000057415645666d7420100000000100010044ac000088580100020010006461746108000000" + "0000ff7f0180ff3f",
  );
  expect(wavSamples(file)[2]).toBe(-1);
});
