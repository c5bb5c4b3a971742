import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as bfxr from "../../../src/integrations/bfxr/format/index.js";
import { peak } from "./signal.js";

const { createPatch, readBfxr, readBfxrSounds, synthesize } = bfxr;

const json = (params, rest = {}) =>
  JSON.stringify({ synth_type: "Bfxr", version: "1.0.4", file_name: "Zäp", params, ...rest }, null, 2);
const legacy = (columns) => `${Array.from({ length: 32 }, (_, at) => columns[at] ?? "").join(",")},masterVolume`;
const collection = (files) => JSON.stringify({ Bfxr: { files }, Footsteppr: { files: [] }, active_tab_index: 0 });
const read = (content, name?) => readBfxr(Buffer.from(content), "res://zap", name);

const SAMPLES = {
  bfxr: json({ waveType: 1, sustainTime: 0.1, decayTime: 0.15, frequency_start: 0.55, frequency_slide: -0.2 }),
  bfxrsound: legacy({ 0: 5, 1: 0.5, 3: 0.1, 5: 0.15, 7: 0.55, 9: -0.2, 25: 1 }),
  bcol: collection([["Zäp", '{"waveType":2,"sustainTime":0.1,"decayTime":0.1}', "{}"]]),
};

const sameNames = (text) => text.split(" ").map((name) => [name, name]);
/** Each key of a `.bfxr` file with its parameter, in the order of a legacy file's columns after the wave. */
const KEYS = [
  ...sameNames("masterVolume attackTime sustainTime sustainPunch decayTime compressionAmount"),
  ["frequency_start", "frequencyStart"],
  ["min_frequency_relative_to_starting_frequency", "minFrequency"],
  ["frequency_slide", "frequencySlide"],
  ["frequency_acceleration", "frequencyAcceleration"],
  ...sameNames("vibratoDepth vibratoSpeed overtones overtoneFalloff"),
  ["pitch_jump_repeat_speed", "pitchJumpRepeatSpeed"],
  ["pitch_jump_amount", "pitchJumpAmount"],
  ["pitch_jump_onset_percent", "pitchJumpOnset"],
  ["pitch_jump_2_amount", "pitchJump2Amount"],
  ["pitch_jump_onset2_percent", "pitchJump2Onset"],
  ...sameNames("squareDuty dutySweep repeatSpeed flangerOffset flangerSweep lpFilterCutoff lpFilterCutoffSweep"),
  ...sameNames("lpFilterResonance hpFilterCutoff hpFilterCutoffSweep bitCrush bitCrushSweep"),
];
const numbered = (side) => Object.fromEntries(KEYS.map((key, at) => [key[side], (at + 1) / 100]));

afterEach(() => vi.restoreAllMocks());

test.each([SAMPLES.bfxrsound, legacy(Array(32).fill("0.123456789"))])(
  "an older .bfxrsound starts with its length (%#)",
  (line) => {
    const older = Buffer.concat([Buffer.of(line.length >> 8, line.length & 255), Buffer.from(line)]);
    expect(read(older)).toEqual(read(line));
    expect(read(Buffer.concat([older, Buffer.from("\r\n")]))).toEqual(read(line));
    expect(read(Buffer.from(line, "utf16le").swap16())).toEqual(read(line));
    expect(() => read(older.subarray(0, -3))).toThrow(`announces ${line.length} bytes, and has ${line.length - 3}`);
  },
);

describe(".bfxr", () => {
  test("every key reaches its parameter", () => {
    const params = { waveType: "whistle", ...numbered(1) };
    expect(read(json({ waveType: 7, ...numbered(0) }))).toEqual({ dialect: "bfxr2", params });
  });

  test("omitted and null parameters take their defaults", () => {
    const set = Object.entries(read(json({ decayTime: null })).params).filter(([, value]) => value !== 0);
    expect(Object.fromEntries(set)).toEqual({
      ...{ waveType: "square", masterVolume: 0.5, sustainTime: 0.3 },
      ...{ decayTime: 0.4, frequencyStart: 0.3, lpFilterCutoff: 1 },
    });
  });

  test("waves are numbered", () => {
    const waves = Array.from({ length: 12 }, (_, waveType) => read(json({ waveType })).params.waveType);
    expect(waves.join(" ")).toBe("square saw sine white triangle rasp tan whistle breaker bitnoise fm voice");
  });

  test("values are clamped to the sliders", () => {
    const params = { waveType: 99, frequency_slide: -3, decayTime: 0, squareDuty: 1, lpFilterCutoff: 0, attackTime: 7 };
    expect(read(json(params).replace(": 7", ": 1e999")).params).toMatchObject({
      ...{ waveType: "voice", frequencySlide: -0.5, decayTime: 0.03 },
      ...{ squareDuty: 0.99, lpFilterCutoff: 0.01, attackTime: 1 },
    });
  });

  test("unknown parameters are named in one warning", () => {
    const warning = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(read(json({ frequencyStart: 1, constructor: 1 }))).toEqual(createPatch());
    expect(warning).toHaveBeenCalledExactlyOnceWith(
      expect.stringMatching(/res:\/\/zap.*"frequencyStart", "constructor".*Did you mean "frequency_start"/),
    );
  });
});

describe(".bfxrsound", () => {
  test("every column reaches its parameter", () => {
    const params = { waveType: "whistle", ...numbered(1) };
    expect(read(legacy([7, ...Object.values(numbered(1))]))).toEqual({ dialect: "legacy", params });
  });

  test("a blank is zero, and locked sliders are optional", () => {
    for (const locks of ["", ",", ",masterVolume,slide"]) {
      expect(new Set(Object.values(read(",".repeat(31) + locks).params))).toEqual(new Set(["square", 0]));
    }
  });

  test("waves 5, 10 and 11 are its own, and a fraction rounds down", () => {
    const waves = [5, 10, 11, 11.9999, 2.7].map((wave) => read(legacy([wave])).params.waveType);
    expect(waves).toEqual(["pink", "medley", "buzz", "buzz", "sine"]);
  });

  test("values are clamped to its wider sliders", () => {
    const { params } = read(legacy({ 0: -4, 5: -1, 8: 2, 9: " -3. ", 20: "1e1" }));
    expect(params).toMatchObject({
      waveType: "square",
      decayTime: 0,
      minFrequency: 1,
      frequencySlide: -1,
      squareDuty: 1,
    });
  });
});

describe(".bcol", () => {
  const two = collection([
    ["Coin", '{"waveType":2}', '{"waveType":3}'],
    ["Boom", '{"waveType":3}', "{}"],
  ]);

  test("lists its sounds with their current parameters", () => {
    expect(readBfxrSounds(Buffer.from(two), "all.bcol")).toEqual([
      { name: "Coin", patch: createPatch({ waveType: "sine" }) },
      { name: "Boom", patch: createPatch({ waveType: "white" }) },
    ]);
  });

  test("gives a sound by name", () => {
    expect(read(two, "Boom").params.waveType).toBe("white");
    expect(() => read(two)).toThrow('Name one of "Coin", "Boom"');
    expect(() => read(two, "Bom")).toThrow('Did you mean "Boom"?');
    expect(() => read(two, "Whistle")).toThrow('It has "Coin", "Boom"');
  });
});

test.each([
  ["an empty file", " \r\n", /is empty/],
  ["another synth", json({}, { synth_type: "Footsteppr" }), /"Footsteppr" synth.*Export it as WAV/],
  ["a jsfxr save", '{"oldParams":true,"p_base_freq":0.3}', /saved by jsfxr/],
  ["other JSON", '{"name":"game"}', /no "synth_type"/],
  ["a JSON list", "[1,2]", /holds \[1, 2\]/],
  ["deep JSON", "[".repeat(50_000) + "]".repeat(50_000), /not a Bfxr sound|not valid JSON/],
  ["cut JSON", SAMPLES.bfxr.slice(0, -9), /cut short/],
  ["no params", json(undefined), /"params" must be an object/],
  ["text for a number", json({ frequency_start: "high" }), /"frequency_start" must be a number, not "high"/],
  ["a mixer save", `3>1>0|${SAMPLES.bfxrsound}|0|1|false>-1||0|1|false`, /mixer save/],
  ["a legacy library", `104\n\ntrue,true\n\nZap:${SAMPLES.bfxrsound}:0\n\n`, /legacy library/],
  ["two lines", `${SAMPLES.bfxrsound}\n${SAMPLES.bfxrsound}`, /is one line/],
  ["a comment before JSON", `// zap\n${SAMPLES.bfxr}`, /expected JSON.*found "\/\/ zap/],
  ["a cut line", SAMPLES.bfxrsound.slice(0, 20), /values where a Bfxr sound has 32/],
  ["a word in a column", legacy({ 7: "0x10" }), /value 8 \(frequencyStart\) must be a number, not "0x10"/],
  ["decimal commas", SAMPLES.bfxrsound.replaceAll(".", ","), /Write decimals with a point/],
  ["prose", "hello", /expected JSON or comma-separated numbers/],
  ["a WAV file", bfxr.encodeWav(new Float32Array([-0.5])), /recorded audio/],
  ["an empty collection", collection([]), /no Bfxr sound/],
  ["a damaged entry", collection([["Zap", "{"]]), /sound "Zap": its parameters are not valid JSON/],
  ["an entry of the wrong shape", collection([7]), /sound 1 must be a name/],
  ["a huge file", SAMPLES.bfxr.padEnd(bfxr.MAX_FILE_BYTES), /over the limit/],
])("refuses %s", (_, content, message) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).toThrow(/^res:\/\/zap/);
});

describe.each(Object.entries(SAMPLES))("a .%s file", (_, text) => {
  const crlf = `${text}\n`.replaceAll("\n", "\r\n");

  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["CRLF", Buffer.from(crlf)],
    ["blank lines around it", Buffer.from(`\n \n${text}\n\n`)],
    ["UTF-16 LE", Buffer.from(`\uFEFF${crlf}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\uFEFF${crlf}`, "utf16le").swap16()],
    ["UTF-16 and no mark", Buffer.from(text, "utf16le")],
  ])("reads the same with %s", (_, bytes) => {
    expect(readBfxrSounds(bytes, "zap")).toEqual(readBfxrSounds(Buffer.from(text), "zap"));
  });

  test("plays or is refused by name after any mutation", () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const tokens = ["", ",", "-", ".", "9", "e99", '"', "null", "[", "{}", "\n", "\0", "\xff", ">", "NaN", "\\"];
    const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...tokens));
    const outcomes = { played: 0, refused: 0 };
    const survives = (edits) => {
      const mutant = edits.reduce((bytes, [place, removed, token]) => {
        const at = place % bytes.length;
        return Buffer.concat([bytes.subarray(0, at), Buffer.from(token, "latin1"), bytes.subarray(at + removed)]);
      }, Buffer.from(text));
      let patch;
      try {
        patch = read(mutant);
      } catch (error) {
        outcomes.refused++;
        expect(error.message).toMatch(/^res:\/\/zap[:,] /);
        return;
      }
      outcomes.played++;
      expect(createPatch(patch.params, patch.dialect)).toEqual(patch);
      expect(peak(synthesize(patch))).toBeLessThanOrEqual(1);
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), survives), { seed: 8, numRuns: 500 });
    expect(Math.min(outcomes.played, outcomes.refused)).toBeGreaterThan(10);
  });
});
