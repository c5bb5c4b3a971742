import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readBfxr, readBfxrSounds, synthesize } from "../../../src/integrations/bfxr/format/index.js";
import { corpusFiles, corpusRoot, hasCorpus } from "../../support/corpus.js";
import { correlation, envelope, padded, peak, rms, spectrum, wavSamples, worstDecibels } from "./signal.js";

const RENDERER_SEED = 1234;
const wavOf = (file) => file.replace(/\.\w+$/, ".wav");
const files = corpusFiles("bfxr", /\.(bfxr|bfxrsound|bcol)$/);
const recorded = files.filter((file) => existsSync(wavOf(file))).map((file) => path.relative(corpusRoot, file));

describe.skipIf(!hasCorpus)("real Bfxr files", () => {
  test("all are read without a warning, and are audible", () => {
    const warning = vi.spyOn(console, "warn");
    const sounds = files.flatMap((file) => readBfxrSounds(readFileSync(file), file));
    expect(sounds).toHaveLength(60);
    expect(recorded).toHaveLength(22);
    expect(warning).not.toHaveBeenCalled();
    for (const { name, patch } of sounds) expect(peak(synthesize(patch)), name).toBeGreaterThan(0.01);
  });

  test.each(recorded)("%s agrees with the editor's WAV", (name) => {
    const file = path.join(corpusRoot, name);
    const patch = readBfxr(readFileSync(file), name);
    const expected = wavSamples(readFileSync(wavOf(file)));
    const samples = synthesize(patch, RENDERER_SEED);
    const actual = padded(samples, expected.length);
    const isSampled = ["rasp", "fm", "voice"].includes(patch.params.waveType);
    const isUnseeded = patch.dialect === "legacy" && patch.params.waveType === "white";

    const tolerance = isSampled || isUnseeded ? 1.5 : 0.2;
    expect(worstDecibels(spectrum(actual), spectrum(expected))).toBeLessThan(tolerance);
    expect(worstDecibels(envelope(actual), envelope(expected))).toBeLessThan(tolerance);
    if (!isUnseeded) expect(correlation(samples, expected)).toBeGreaterThan(isSampled ? 0.98 : 0.9999);

    // The legacy editor appends silence. A sampled wave can fall below the trimming level at another place.
    if (patch.dialect === "legacy") expect(Math.abs(samples.length + 2002 - expected.length)).toBeLessThanOrEqual(1);
    else if (!isSampled) expect(samples.length).toBe(expected.length);
    else
      expect(samples.length <= expected.length && rms(padded(expected.subarray(samples.length), 9999)) < 0.002).toBe(
        true,
      );
  });

  test("the measures tell one sound from another", () => {
    const [first, second] = recorded
      .slice(-2)
      .map((name) => wavSamples(readFileSync(wavOf(path.join(corpusRoot, name)))));
    expect(correlation(first, second)).toBeLessThan(0.5);
    expect(worstDecibels(spectrum(first), spectrum(second))).toBeGreaterThan(3);
    expect(worstDecibels(envelope(first), envelope(second))).toBeGreaterThan(3);
  });
});
