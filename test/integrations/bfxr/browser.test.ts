import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../../support/browser.js";
import { tempFolder } from "../../support/folders.js";

const main = `import { Button$, defineGame, state } from "gdview";
  import { BfxrSound$ } from "gdview/bfxr";
  const [pitch, sound] = [state(0.35), state()];
  const playTwo = () => {
    sound.value.playSound();
    pitch.value = 0.6;
    sound.value.playSound();
  };
  const tone = BfxrSound$({ waveType: "sine", sustainTime: 1 }).frequencyStart(pitch).ref(sound);
  const counted = tone.onSignal("finished", () => (globalThis.finished = (globalThis.finished ?? 0) + 1));
  let frames = 0;
  const tell = () => ++frames === 5 && console.log("audio is", globalThis.audioState());
  const root = () => Button$(counted).size([100, 100]).onSignal("pressed", playTwo).onProcess(tell);
  export default defineGame({ title: "Sound", size: [100, 100], root });`;

/** Listens to all that is sent to the speakers, and keeps the loudest level seen at each frequency. */
function tapOutput() {
  const { connect } = AudioNode.prototype;
  const peaks = new Float32Array(1024).fill(-200);
  let analyser;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      connect.call(this, (analyser ??= new AnalyserNode(this.context, { smoothingTimeConstant: 0 })));
    }
    return connect.call(this, target, ...rest);
  };
  setInterval(() => {
    const levels = new Float32Array(1024).fill(-200);
    analyser?.getFloatFrequencyData(levels);
    levels.forEach((level, bin) => (peaks[bin] = Math.max(peaks[bin], level)));
  }, 10);
  globalThis.audioState = () => analyser.context.state;
  globalThis.peakAt = (hertz) => peaks[Math.round((hertz * 2048) / analyser.context.sampleRate)];
}

describeInBrowser("Bfxr in Chromium", () => {
  test("a click unlocks the audio, and both of two overlapping sounds reach the output and finish", async () => {
    const prepare = (page) => page.addInitScript(tapOutput);
    // Playwright's scripts count as a gesture, so none runs until the game has told that its audio is locked.
    const options = { size: [100, 100], prepare, isGame: false };
    const { page, logs, errors } = await openGame(tempFolder({ "main.ts": main }), options);
    const told = () => logs.find((line) => line.startsWith("audio is"));
    await expect.poll(told, { timeout: 100_000 }).toBe("audio is suspended");
    const peaks = () => page.evaluate(() => [436, 1274].map(globalThis.peakAt));
    expect(await peaks()).toEqual([-200, -200]);
    await page.mouse.click(50, 50);
    await page.waitForFunction(() => globalThis.finished === 2);
    for (const decibels of await peaks()) expect(decibels).toBeGreaterThan(-40);
    expect(errors).toEqual([]);
  });
});
