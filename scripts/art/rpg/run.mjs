// Plays the RPG's scores into its sound files: node scripts/art/rpg/run.mjs. It needs `oggenc`, from vorbis-tools.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { SCORES } from "./scores.mjs";

const RATE = 22_050;
const RING_SECONDS = 1;
const ECHO = { seconds: 0.23, gain: 0.25 };
const NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

const hertzOf = (note) => 440 * 2 ** (Number(note.at(-1)) - 4 + (NAMES.indexOf(note.slice(0, -1)) - 9) / 12);
const wave = (turns, ...overtones) =>
  overtones.reduce((sum, share, at) => sum + share * Math.sin(2 * Math.PI * turns * (at + 1)), 0);
const held = (time, length, attack) => Math.min(1, time / attack) * Math.exp(-Math.max(0, time - length) * 18);

/** Each gives the sample at `time` of a note that is held for `length`. */
const INSTRUMENTS = {
  harp: (hertz, time) =>
    held(time, 0.7, 0.004) * Math.exp(-time * 4) * wave(hertz * time, 0.24, 0.1 * Math.exp(-time * 5), 0.04),
  flute: (hertz, time, length) =>
    held(time, length, 0.05) * wave(hertz * (time + 0.00012 * Math.sin(time * 33)), 0.17, 0.04, 0.015),
  bass: (hertz, time, length) => held(time, length * 0.7, 0.006) * wave(hertz * time, 0.2, 0.12, 0.07, 0.04),
  drum: (hertz, time) => Math.exp(-time * 22) * wave((hertz * (1 - Math.exp(-time * 30))) / 12, 0.35, 0.1),
};

function play({ step, voices, loops }) {
  const parts = voices.map(([instrument, text]) => [INSTRUMENTS[instrument], text.trim().split(/\s+/)]);
  const samples = new Float32Array(Math.round((parts[0][1].length * step + (loops ? 0 : RING_SECONDS)) * RATE));
  // What rings on past the end of a loop sounds at its start.
  const add = (at, value) => (loops || at < samples.length) && (samples[at % samples.length] += value);
  for (const [instrument, steps] of parts) {
    steps.forEach((note, index) => {
      if (note === "-" || note === ".") return;
      let count = 1;
      while (steps[index + count] === "-") count++;
      const [start, length, hertz] = [Math.round(index * step * RATE), count * step, hertzOf(note)];
      for (let at = 0; at < (length + RING_SECONDS) * RATE; at++) {
        const value = instrument(hertz, at / RATE, length);
        add(start + at, value);
        if (loops) add(start + at + Math.round(ECHO.seconds * RATE), value * ECHO.gain);
      }
    });
  }
  return Int16Array.from(samples, (value) => Math.tanh(value) * 32_000);
}

for (const [name, score] of Object.entries(SCORES)) {
  const file = path.join(import.meta.dirname, `../../../examples/rpg/assets/sound/${name}.ogg`);
  const format = ["--raw", "--raw-chan=1", `--raw-rate=${RATE}`];
  execFileSync("oggenc", ["--quiet", "--quality=2", "--serial=1", ...format, "-o", file, "-"], { input: play(score) });
}
