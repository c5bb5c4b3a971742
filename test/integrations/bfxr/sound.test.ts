import { Node$, batch, isAlive, state } from "gdview";
import { BFXR_PRESETS, BfxrSound, BfxrSound$, createPatch, presetPatch, synthesize, withParams } from "gdview/bfxr";
import { AudioStreamPlayer, AudioStreamWAV } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { expect, test, vi } from "vitest";
import { PARAM_NAMES, encodePcm16 } from "../../../src/integrations/bfxr/format/index.js";
import { tempFolder } from "../../support/folders.js";

const fileOf = (params) => JSON.stringify({ synth_type: "Bfxr", version: "1.0.4", file_name: "jump", params });
const assets = tempFolder({ "jump.bfxr": fileOf({ waveType: 2, frequency_start: 0.4 }), "bad.bfxr": "{" });
const long = { sustainTime: 1, decayTime: 1 };

async function show(view, folder = assets) {
  const app = await render(view, { assets: folder });
  return { app, sound: app.findAll(BfxrSound)[0] };
}

const holds = (stream, patch, seed?) => Buffer.from(stream.data).equals(encodePcm16(synthesize(patch, seed)));
const sounding = (sound) => sound.getChildren(true).filter((voice) => voice.playing);

test("a file is played from a WAV buffer, which web audio can take as a sample", async () => {
  const { sound } = await show(BfxrSound$("res://jump.bfxr").onReady((node) => node.playSound()));
  expect(sound).toBeInstanceOf(AudioStreamPlayer);
  expect(sound.playing).toBe(true);
  expect(sound.stream).toBeInstanceOf(AudioStreamWAV);
  expect([sound.stream.mixRate, sound.stream.stereo, sound.stream.canBeSampled()]).toEqual([44_100, false, true]);
  expect(holds(sound.stream, createPatch({ waveType: "sine", frequencyStart: 0.4 }))).toBe(true);
  expect(sound.stream.getLength()).toBeCloseTo(sound.stream.data.length / 2 / 44_100);
});

test("a file that has changed is read again", async () => {
  await show(BfxrSound$("jump.bfxr"));
  const { sound } = await show(BfxrSound$().path("jump.bfxr"), tempFolder({ "jump.bfxr": fileOf({ waveType: 1 }) }));
  expect(sound.params.waveType).toBe("saw");
});

test.each(BFXR_PRESETS)("the preset %s", async (preset) => {
  const { sound } = await show(BfxrSound$().seed(3).preset(preset));
  expect(holds(sound.playSound(), presetPatch(preset, 3), 3)).toBe(true);
});

test("every parameter is a modifier that follows a signal", async () => {
  const value = state(0.25);
  const { sound } = await show(
    PARAM_NAMES.reduce((view, name) => view[name](value), BfxrSound$()).waveType(() => "saw"),
  );
  value.value = 0.5;
  expect(sound.params).toEqual({ ...Object.fromEntries(PARAM_NAMES.map((name) => [name, 0.5])), waveType: "saw" });
});

test("a sound is rendered only when it is played after a change, and equal sounds share a buffer", async () => {
  const pitch = state(0.31);
  const view = BfxrSound$({ waveType: "saw" }).frequencyStart(pitch);
  const { app, sound } = await show([view, view]);
  expect(sound.stream).toBeNull();
  const first = sound.playSound();
  expect(sound.playSound()).toBe(first);
  expect(app.findAll(BfxrSound)[1].playSound()).toBe(first);
  expect(engineCalls(() => (pitch.value = 0.6))).toBe(0);
  expect(holds(sound.playSound(), createPatch({ waveType: "saw", frequencyStart: 0.6 }))).toBe(true);
});

test("a change and a play in one handler play the changed sound", async () => {
  const [pitch, preset] = [state(0.2), state("blip")];
  const { sound } = await show(BfxrSound$(preset).frequencyStart(() => pitch.value));
  const stream = batch(() => {
    [pitch.value, preset.value] = [0.7, "jump"];
    return sound.playSound();
  });
  expect(holds(stream, withParams(presetPatch("jump"), { frequencyStart: 0.7 }))).toBe(true);
});

test("plays overlap, also after a change, up to maxPolyphony", async () => {
  const pitch = state(0.2);
  const { sound } = await show(BfxrSound$(long).frequencyStart(pitch).maxPolyphony(3).volumeDb(-6));
  sound.playSound();
  const first = sound.getStreamPlayback();
  sound.play();
  const streams = [0.3, 0.4, 0.5].map((next) => ((pitch.value = next), sound.playSound()));
  expect(first.isPlaying()).toBe(true);
  expect(sound.getStreamPlayback()).not.toBe(first);
  expect(sounding(sound).map((voice) => [streams.indexOf(voice.stream), voice.volumeDb])).toEqual([
    [2, -6],
    [1, -6],
  ]);
  expect(sound.getChildren()).toEqual([]);
  sound.stop();
  expect([sound.playing, sounding(sound)]).toEqual([false, []]);
});

test("variation never repeats a play at once, and a seed repeats the sequence", async () => {
  const seen = [];
  const plays = async (seed) => {
    const { sound } = await show(BfxrSound$({ decayTime: 0.1 }).variation(0.1).seed(seed));
    return Array.from({ length: 30 }, () => sound.playSound()).map((stream) => {
      return seen.includes(stream) ? seen.indexOf(stream) : seen.push(stream) - 1;
    });
  };
  const first = await plays(1);
  expect(first.filter((stream, at) => stream === first[at - 1])).toEqual([]);
  expect(seen.length).toBeLessThanOrEqual(8);
  expect(await plays(1)).toEqual(first);
  expect(await plays(2)).not.toEqual(first);
});

test("autoplay plays when the node is ready, with no warning from the headless engine", async () => {
  const warn = vi.spyOn(console, "warn");
  expect((await show(BfxrSound$(long).autoplay(true))).sound.playing).toBe(true);
  expect(warn).not.toHaveBeenCalled();
});

test("a one-shot sound frees itself when it finishes, and also when that is never reported", async () => {
  const { app } = await show(Node$(BfxrSound$(long).oneShot(), BfxrSound$(long).oneShot().pitchScale(2)));
  const [reported, silent] = app.findAll(BfxrSound);
  expect([reported.playing, silent.playing]).toEqual([true, true]);
  const finished = vi.fn();
  silent.finished.connect(finished);
  for (const sound of [reported, silent]) sound.stop();
  reported.finished.emit();
  await app.frames(130);
  expect([isAlive(reported), isAlive(silent)]).toEqual([false, true]);
  await app.until(() => !isAlive(silent), { frames: 45 });
  expect(finished).not.toHaveBeenCalled();
});

test.each([
  [BfxrSound$("jmp.bfxr"), /BfxrSound: "res:\/\/jmp.bfxr" was not found. Did you mean "res:\/\/jump.bfxr"/],
  [BfxrSound$("bad.bfxr"), /res:\/\/bad.bfxr: not valid JSON/],
  [BfxrSound$("lazer"), /Did you mean "laser"/],
  [BfxrSound$({ frequency: 1 }), /not a Bfxr parameter/],
  [BfxrSound$().decayTime(NaN), /decayTime must be a number/],
  [BfxrSound$().variation(5), /from 0 to 1/],
  [BfxrSound$().configure((node) => node.playSound()), /only inside the tree/],
])("mistake %# is named", (view, message) => expect(show(view)).rejects.toThrow(message));
