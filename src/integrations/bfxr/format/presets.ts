import { describe } from "../../../common/describe.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import { Random } from "./numbers.js";
import { createPatch, type BfxrParamsInput, type BfxrPatch } from "./patch.js";

/** The kinds of sound that `presetPatch` makes. */
export const PRESET_NAMES = ["pickup", "laser", "explosion", "powerUp", "hit", "jump", "blip"] as const;
/** The name of a kind of sound that Bfxr makes up, such as `"laser"`. */
export type BfxrPreset = (typeof PRESET_NAMES)[number];

/** The jump amount that raises the pitch by a musical interval. */
const jumpUp = (semitones: number): number => Math.sqrt((1 - 2 ** (-semitones / 12)) / 0.9);

// Games keep seeds, so a change to a recipe, or to the order of its draws, changes their sounds.
const RECIPES: Record<BfxrPreset, (random: Random) => BfxrParamsInput> = {
  pickup: (random) => ({
    waveType: random.pick(["square", "square", "sine", "saw"] as const),
    frequencyStart: random.between(0.45, 0.68),
    sustainTime: random.between(0.14, 0.2),
    sustainPunch: random.between(0.3, 0.55),
    decayTime: random.between(0.28, 0.42),
    pitchJumpAmount: jumpUp(random.pick([4, 5, 7, 12])),
    pitchJumpOnset: random.between(0.15, 0.28),
  }),
  laser: (random) => ({
    waveType: random.pick(["saw", "square", "breaker"] as const),
    frequencyStart: random.between(0.55, 0.9),
    frequencySlide: random.between(-0.36, -0.26),
    minFrequency: random.between(0.005, 0.03),
    sustainTime: random.between(0.16, 0.26),
    sustainPunch: random.between(0, 0.25),
    decayTime: random.between(0.18, 0.32),
    squareDuty: random.between(0.1, 0.7),
    hpFilterCutoff: random.between(0.03, 0.15),
  }),
  explosion: (random) => ({
    waveType: "white",
    frequencyStart: random.between(0.08, 0.22),
    frequencySlide: random.between(-0.2, -0.06),
    sustainTime: random.between(0.22, 0.36),
    sustainPunch: random.between(0.35, 0.7),
    decayTime: random.between(0.4, 0.58),
    flangerOffset: random.chance(0.4) ? random.between(0.15, 0.5) : 0,
  }),
  powerUp: (random) => ({
    waveType: random.pick(["square", "saw", "sine"] as const),
    frequencyStart: random.between(0.26, 0.4),
    frequencySlide: random.between(0.13, 0.19),
    sustainTime: random.between(0.3, 0.4),
    decayTime: random.between(0.3, 0.42),
    squareDuty: random.between(0, 0.5),
    ...(random.chance(0.5)
      ? { pitchJumpRepeatSpeed: random.between(0.8, 0.9), pitchJumpAmount: jumpUp(7), pitchJumpOnset: 0.5 }
      : { vibratoDepth: random.between(0.1, 0.3), vibratoSpeed: random.between(0.4, 0.55) }),
  }),
  hit: (random) => ({
    waveType: random.pick(["white", "saw", "square"] as const),
    frequencyStart: random.between(0.3, 0.55),
    frequencySlide: random.between(-0.48, -0.36),
    sustainTime: random.between(0.06, 0.12),
    sustainPunch: random.between(0.2, 0.5),
    decayTime: random.between(0.17, 0.27),
    hpFilterCutoff: random.between(0.03, 0.12),
  }),
  jump: (random) => ({
    waveType: random.pick(["square", "square", "sine"] as const),
    frequencyStart: random.between(0.27, 0.42),
    frequencySlide: random.between(0.19, 0.26),
    sustainTime: random.between(0.16, 0.26),
    decayTime: random.between(0.18, 0.28),
    squareDuty: random.between(0, 0.55),
    lpFilterCutoff: random.chance(0.5) ? random.between(0.5, 0.9) : 1,
  }),
  blip: (random) => ({
    waveType: random.pick(["square", "sine", "saw"] as const),
    frequencyStart: random.between(0.32, 0.58),
    sustainTime: random.between(0.12, 0.17),
    decayTime: random.between(0.07, 0.14),
    squareDuty: random.between(0, 0.5),
    hpFilterCutoff: 0.08,
  }),
};

/** A sound of a familiar kind. Each seed, a whole number, gives another one, and always the same one. */
export function presetPatch(preset: BfxrPreset, seed = 0): BfxrPatch {
  if (!PRESET_NAMES.includes(preset)) {
    const hint = didYouMean(String(preset), PRESET_NAMES) || ` The presets are ${listChoices(PRESET_NAMES)}.`;
    throw new Error(`${describe(preset)} is not a Bfxr preset.${hint}`);
  }
  return createPatch(RECIPES[preset](new Random(seed)));
}
