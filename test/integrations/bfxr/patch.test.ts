import { describe, expect, test } from "vitest";
import * as bfxr from "../../../src/integrations/bfxr/format/index.js";
import { peak, pitch } from "./signal.js";

const { clampParam, createPatch, PRESET_NAMES, presetPatch, synthesize, varyPatch, withParams } = bfxr;
const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

describe("parameters", () => {
  test("withParams clamps for the dialect and leaves the original alone", () => {
    const patch = createPatch({ sustainPunch: 0.2 }, "legacy");
    const changed = withParams(patch, { frequencySlide: 4, waveType: 5, sustainPunch: undefined });
    expect(changed.params).toMatchObject({ frequencySlide: 1, waveType: "pink", sustainPunch: 0.2 });
    expect(patch.params.frequencySlide).toBe(0);
    expect(clampParam("frequencySlide", 4)).toBe(0.5);
  });

  test.each([
    [() => createPatch({ frequency_start: 1 }), 'not a Bfxr parameter. Did you mean "frequencyStart"?'],
    [() => createPatch({ decayTime: NaN }), "decayTime must be a number, not NaN"],
    [() => createPatch({ decayTime: "1" }), 'decayTime must be a number, not "1"'],
    [() => createPatch({ waveType: "sin" }), 'Did you mean "sine"?'],
    [() => createPatch({ waveType: "noise" }), /"white"|"voice"/],
    [() => createPatch("jump"), "must be an object"],
    [() => createPatch({}, "sfxr"), 'is "bfxr2" or "legacy"'],
    [() => presetPatch("power-up"), 'Did you mean "powerUp"?'],
    [() => presetPatch("toString"), 'The presets are "pickup"'],
    [() => presetPatch("jump", 0.5), "seed must be a whole number, not 0.5"],
    [() => varyPatch(createPatch(), 5, 1), "from 0 to 1, not 5"],
    [() => varyPatch(createPatch(), NaN, 1), "from 0 to 1, not NaN"],
  ])("mistake %# is named", (mistake, message) => expect(mistake).toThrow(message));
});

describe("presets", () => {
  test.each(PRESET_NAMES)("each seed of %s is its own short, audible sound", (preset) => {
    const patches = SEEDS.map((seed) => presetPatch(preset, seed));
    expect(SEEDS.map((seed) => presetPatch(preset, seed))).toEqual(patches);
    expect(new Set(patches.map((patch) => JSON.stringify(patch))).size).toBe(SEEDS.length);
    for (const samples of patches.map((patch) => synthesize(patch))) {
      expect(peak(samples)).toBeGreaterThan(0.05);
      expect(peak(samples)).toBeLessThan(1);
      expect(samples.length / 44100).toBeGreaterThan(0.03);
      expect(samples.length / 44100).toBeLessThan(1.2);
    }
  });

  test.each([
    ["pickup", 1],
    ["powerUp", 1],
    ["jump", 1],
    ["laser", -1],
    ["hit", -1],
    ["blip", 0],
  ])("the pitch of %s moves by sign %i", (preset, direction) => {
    for (const seed of SEEDS) {
      const samples = synthesize(withParams(presetPatch(preset, seed), { waveType: "sine" }));
      const octaves = Math.log2(pitch(samples, samples.length >> 2) / pitch(samples, 0, samples.length >> 2));
      if (direction === 0) expect(octaves).toBeCloseTo(0, 1);
      else expect(octaves * direction).toBeGreaterThan(0.1);
    }
  });

  test("a seed keeps its sound between releases", () => {
    const sums = PRESET_NAMES.map((preset) => {
      const { waveType, ...sliders } = presetPatch(preset, 1).params;
      return `${waveType} ${Object.values(sliders)
        .reduce((sum, value) => sum + value)
        .toFixed(5)}`;
    });
    expect(sums).toMatchInlineSnapshot(`
      [
        "sine 3.84072",
        "square 2.97968",
        "white 3.39419",
        "saw 3.58491",
        "saw 2.27662",
        "square 2.68688",
        "sine 2.66995",
      ]
    `);
  });
});

describe("variation", () => {
  const patch = createPatch({ waveType: "saw", frequencySlide: -0.2, pitchJumpOnset: 0.99, pitchJump2Onset: 1 });

  test("follows its seed, and amount 0 changes nothing", () => {
    expect(varyPatch(patch, 0.1, 3)).toEqual(varyPatch(patch, 0.1, 3));
    expect(varyPatch(patch, 0.1, 3)).not.toEqual(varyPatch(patch, 0.1, 4));
    expect(varyPatch(patch, 0, 3)).toEqual(patch);
  });

  test("stays within its amount, and switches nothing on or off", () => {
    for (const seed of SEEDS) {
      const { params } = varyPatch(patch, 0.1, seed);
      expect(Math.abs(params.frequencyStart / 0.3 - 1)).toBeLessThanOrEqual(0.1);
      expect(params.pitchJumpOnset).toBeLessThan(1);
      expect(params).toMatchObject({
        waveType: "saw",
        masterVolume: 0.5,
        lpFilterCutoff: 1,
        pitchJump2Onset: 1,
        bitCrush: 0,
      });
    }
  });

  test("never puts a legacy sound below its cutoff", () => {
    const close = createPatch({ frequencyStart: 0.5, minFrequency: 0.49 }, "legacy");
    for (const seed of SEEDS) expect(peak(synthesize(varyPatch(close, 0.3, seed)))).toBeGreaterThan(0.1);
  });
});
