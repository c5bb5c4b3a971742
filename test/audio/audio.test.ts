import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import {
  Area2D$,
  Button$,
  Control$,
  HSlider$,
  If,
  Music,
  audioBus,
  component,
  load,
  playSound,
  prefs,
  state,
} from "gdview";
import { AudioServer, AudioStreamGenerator, AudioStreamRandomizer, Engine } from "gdview/godot";
import { render } from "gdview/testing";
import { tempFolder } from "../support/folders.js";
import { tone } from "./tone.js";

const fixture = (name) => readFileSync(new URL(`../godot/assets/fixtures/${name}`, import.meta.url));
const assets = tempFolder({
  "town.wav": tone(3),
  "battle.wav": tone(2),
  "cave.wav": tone(1),
  "tone.ogg": fixture("tone.ogg"),
  "tone.mp3": fixture("tone.mp3"),
  "notes.txt": "",
});
const show = (view) => render(view, { assets });
const allPlayers = () => Engine.getSceneTree().root.findChildren("*", "AudioStreamPlayer", true, false);
const players = () => allPlayers().filter((player) => player.playing);
/** The volume of each playing track, by its length. */
const mix = () =>
  Object.fromEntries(players().map(({ stream, volumeLinear }) => [stream.getLength(), +volumeLinear.toFixed(1)]));
const levelOf = (name) => AudioServer.getBusVolumeLinear(AudioServer.getBusIndex(name));

afterEach(() => void (AudioServer.busCount = 1));

describe("Music", () => {
  test("crossfades at equal power when its track changes, and frees the old player", async () => {
    const track = state("res://town.wav");
    const app = await show(Music(track, { crossfade: 1 }));
    expect([mix(), players()[0].bus]).toEqual([{ 3: 1 }, "Music"]);
    track.value = "res://battle.wav";
    await app.frames(30);
    expect(mix()).toEqual({ 3: 0.7, 2: 0.7 });
    await app.frames(33);
    expect([mix(), allPlayers().length]).toEqual([{ 2: 1 }, 1]);
    app.unmount();
    expect(allPlayers()).toEqual([]);
  });

  test("a track that is still fading out comes back without starting again", async () => {
    const track = state("town.wav");
    const app = await show(Music(track));
    const [town] = players();
    for (const next of ["battle.wav", "cave.wav", "res://town.wav"]) {
      track.value = next;
      await app.frames(10);
    }
    await app.frames(60);
    expect([allPlayers(), mix()]).toEqual([[town], { 3: 1 }]);
  });

  test("it fades to silence and back in real time, whether the game is paused or slowed", async () => {
    const track = state("town.wav");
    const app = await show(Music(track, { crossfade: 0.5 }));
    Engine.getSceneTree().paused = true;
    Engine.timeScale = 0;
    track.value = null;
    await app.frames(15);
    expect(mix()).toEqual({ 3: 0.7 });
    await app.frames(18);
    expect(allPlayers()).toEqual([]);
    track.value = "cave.wav";
    await app.frames(15);
    expect(mix()).toEqual({ 1: 0.7 });
  });

  test("its volume and bus follow their signals, and a crossfade of 0 cuts", async () => {
    const [track, volume, bus] = [state("town.wav"), state(0.5), state("Music")];
    await show(Music(track, { volume, bus, crossfade: 0 }));
    volume.value = 0.2;
    bus.value = "Radio";
    track.value = "cave.wav";
    expect([mix(), players()[0].bus]).toEqual([{ 1: 0.2 }, "Radio"]);
  });

  test("each format loops, and the file's own stream is left as it is", async () => {
    const track = state("tone.ogg");
    await show(Music(track, { crossfade: 0 }));
    expect([players()[0].stream.loop, load("tone.ogg").loop]).toEqual([true, false]);
    track.value = "tone.mp3";
    expect(players()[0].stream.loop).toBe(true);
    track.value = "cave.wav";
    expect([players()[0].stream.loopMode, players()[0].stream.loopEnd, load("cave.wav").loopMode]).toEqual([
      1, 8000, 0,
    ]);
    await show(Music("tone.ogg", { loop: false }));
    expect(players()[0].stream.loop).toBe(false);
  });

  test("a stream that cannot loop by itself starts again when it finishes", async () => {
    await show(null);
    const stream = new AudioStreamRandomizer();
    stream.addStream(0, load("cave.wav"));
    await show(Music(stream));
    const [player] = players();
    player.stop();
    player.finished.emit();
    expect(player.playing).toBe(true);
  });

  test("a missing track is reported, and the old one plays on", async () => {
    const track = state("town.wav");
    const app = await show(Music(track));
    track.value = "tow.wav";
    expect(app.takeErrors().map(String)).toEqual([expect.stringMatching(/Music.*Did you mean "res:\/\/town.wav"/)]);
    expect(mix()).toEqual({ 3: 1 });
    expect(() => Music("town.wav", { crossFade: 1 })).toThrow('Did you mean "crossfade"');
    await expect(show(Music("town.wav", { crossfade: -1 }))).rejects.toThrow("crossfade of Music must be a number");
  });
});

describe("playSound", () => {
  test("it outlives the node that asked, and plays while the game is paused", async () => {
    const isShown = state(true);
    const hit = () => {
      playSound("town.wav", { bus: "Effects", volume: 0.5 });
      isShown.value = false;
      Engine.getSceneTree().paused = true;
    };
    const app = await show(Control$(If(isShown, Button$().text("Hit").onSignal("pressed", hit))));
    await app.click(app.findByText("Hit"));
    expect([mix(), players()[0].bus, players()[0].streamPaused]).toEqual([{ 3: 0.5 }, "Effects", false]);
  });

  test("it can be called while the tree is being built", async () => {
    const app = await show(Area2D$().onSignal("treeEntered", () => void playSound("town.wav")));
    await app.frames(1);
    expect(mix()).toEqual({ 3: 1 });
  });

  test("one voice too many cuts off the oldest of that sound, and all sounds share 32", async () => {
    await show(null);
    const other = playSound("battle.wav");
    const plays = Array.from({ length: 5 }, () => playSound("town.wav", { maxVoices: 3 }));
    expect([other, ...plays].map(({ playing }) => playing)).toEqual([true, false, false, true, true, true]);
    plays[0].stop();
    expect(players()).toHaveLength(4);
    plays[4].stop();
    expect(players()).toHaveLength(3);
    for (let count = 0; count < 200; count++) playSound("cave.wav", { maxVoices: 100 });
    expect([allPlayers().length, other.playing]).toEqual([32, false]);
  });

  test("the pitch varies within its bounds, and a player that is used again keeps nothing", async () => {
    await show(null);
    for (let count = 0; count < 30; count++) playSound("town.wav", { pitch: 2, pitchVariation: 0.1, maxVoices: 30 });
    const pitches = players().map(({ pitchScale }) => pitchScale);
    expect(new Set(pitches).size).toBeGreaterThan(20);
    expect(pitches.filter((pitch) => Math.abs(pitch - 2) > 0.2001)).toEqual([]);
    playSound("town.wav", { maxVoices: 1 });
    expect(players().map(({ pitchScale }) => pitchScale)).toEqual([1]);
  });

  test("a stream that cannot become a sample is mixed by the engine", async () => {
    await show(null);
    playSound(new AudioStreamGenerator());
    expect(players()[0].playbackType).toBe(AudioServer.PlaybackType.stream);
  });

  test.each([
    ["hit.wav", {}, '"res://hit.wav" was not found'],
    [3, {}, "takes the path of a sound or an AudioStream"],
    ["town.wav", { volume: -6 }, "is linear"],
    ["town.wav", { pitchVariation: 1.5 }, "pitchVariation of playSound must be a number from 0 to 0.9"],
    ["town.wav", { maxVoices: 0 }, "maxVoices"],
    ["town.wav", { buss: "Music" }, 'Did you mean "bus"'],
  ])("it refuses %j with %j", async (sound, options, message) => {
    await show(null);
    expect(() => playSound(sound, options)).toThrow(message);
  });
});

describe("audioBus", () => {
  test("it is made once, feeds Master, and is bound both ways to a slider", async () => {
    const app = await show(HSlider$("Slider").maxValue(1).step(0.05).value(audioBus("Voices").volume));
    app.find("Slider").value = 0.25;
    expect([levelOf("Voices"), audioBus("Voices").volume.value]).toEqual([expect.closeTo(0.25), 0.25]);
    audioBus("Voices").volume.value = 0;
    audioBus("Voices").muted.value = true;
    expect([app.find("Slider").value, levelOf("Voices"), AudioServer.isBusMute(1)]).toEqual([0, 0, true]);
    expect([AudioServer.busCount, AudioServer.getBusSend(1)]).toEqual([2, "Master"]);
    expect(() => (audioBus("Voices").volume.value = 70)).toThrow('The volume of the bus "Voices" is linear');
  });

  test("a bus of the project's layout keeps its level", async () => {
    await show(null);
    AudioServer.busCount = 2;
    AudioServer.setBusName(1, "Wind");
    AudioServer.setBusVolumeLinear(1, 0.5);
    expect([audioBus("Wind").volume.value, AudioServer.busCount]).toEqual([expect.closeTo(0.5), 2]);
  });

  test("a preference is bound both ways, until its component ends", async () => {
    const saved = prefs("rainVolume", 0.8);
    const app = await show(
      component(() => (audioBus("Rain", { volume: saved, muted: () => saved.value < 0.2 }), Control$())),
    );
    const rain = audioBus("Rain");
    expect(levelOf("Rain")).toBeCloseTo(0.8);
    rain.volume.value = 0.1;
    expect([saved.value, rain.muted.value]).toEqual([0.1, true]);
    prefs.reset("rainVolume");
    expect([rain.volume.value, levelOf("Rain")]).toEqual([0.8, expect.closeTo(0.8)]);
    app.unmount();
    rain.volume.value = 0.3;
    expect(saved.value).toBe(0.8);
  });
});
