import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";
import { tempFolder } from "../support/folders.js";
import { tone } from "./tone.js";

const MAIN = `import { Music, Node$, audioBus, defineGame, playSound, state } from "gdview";
const track = state("res://low.wav");
const music = audioBus("Music");
Object.assign(globalThis, { track, music });
const root = () => Node$(Music(track, { crossfade: 0.2 })).onReady(() => playSound("res://hit.wav", { bus: "Effects" }));
export default defineGame({ size: [64, 64], root });`;

/** Listens to all that reaches the speakers. `heard` holds the pitches that sound now, and `everHeard` all so far. */
function listen() {
  const { connect } = AudioNode.prototype;
  let analyser;
  const everHeard = new Set();
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      analyser ??= new AnalyserNode(this.context, { smoothingTimeConstant: 0 });
      connect.call(this, analyser);
    }
    return connect.call(this, target, ...rest);
  };
  setInterval(() => {
    if (!analyser) return;
    const levels = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(levels);
    const binOf = (hertz) => Math.round((hertz * analyser.fftSize) / analyser.context.sampleRate);
    const heard = [300, 900, 2000].filter((hertz) => levels[binOf(hertz)] > -40);
    for (const hertz of heard) everHeard.add(hertz);
    Object.assign(globalThis, { heard: heard.join(), everHeard, audioState: analyser.context.state });
  }, 10);
}

describeInBrowser("sound", () => {
  test("what was asked for too early starts at the first input, loops, crossfades and obeys its bus", async () => {
    const sounds = { "low.wav": tone(0.1, 300), "high.wav": tone(0.1, 900), "hit.wav": tone(4, 2000) };
    const files = Object.fromEntries(Object.entries(sounds).map(([name, bytes]) => [`assets/${name}`, bytes]));
    const { page, frames, errors } = await openGame(tempFolder({ "main.ts": MAIN, ...files }), {
      size: [64, 64],
      // Whatever the test runs in the page counts as the player's doing, so the context starts as a new page's would.
      prepare: (page) =>
        page.addInitScript(`(${listen})();
          globalThis.AudioContext = class extends AudioContext {
            constructor(...args) { super(...args); this.suspend(); }
          };`),
    });
    const hear = (pitches) => page.waitForFunction((wanted) => globalThis.heard === wanted, pitches);
    await frames(30);
    expect(await page.evaluate("[audioState, everHeard.size]")).toEqual(["suspended", 0]);

    await page.mouse.click(30, 30);
    await page.waitForFunction("everHeard.has(2000)");
    await hear("300");
    await page.evaluate('track.value = "res://high.wav"');
    await hear("900");
    await page.evaluate("music.muted.value = true");
    await hear("");
    await page.evaluate("music.muted.value = false");
    await hear("900");
    await page.evaluate("music.volume.value = 0");
    await hear("");
    expect(errors).toEqual([]);
  });
});
