/** Which editor's rules a sound follows: `"bfxr2"` for `.bfxr` files, `"legacy"` for `.bfxrsound` files. */
export type BfxrDialect = "bfxr2" | "legacy";

/** The waves of each editor, at the numbers that its files give them. */
// prettier-ignore
export const WAVES = {
  bfxr2: ["square", "saw", "sine", "white", "triangle", "rasp", "tan", "whistle", "breaker", "bitnoise", "fm", "voice"],
  legacy: ["square", "saw", "sine", "white", "triangle", "pink", "tan", "whistle", "breaker", "bitnoise", "medley", "buzz"],
} as const;

/** The shape of the oscillator. By name, every wave works in both dialects. */
export type BfxrWave = (typeof WAVES)[BfxrDialect][number];

/** The 32 parameters of a sound. Numbers are slider positions from 0 to 1, and 0 by default, unless stated. */
export interface BfxrParams {
  /** The oscillator. Default `"square"`. */
  waveType: BfxrWave;
  /** Loudness. Default 0.5. */
  masterVolume: number;
  /** The fade-in, which lasts value² × 2.27 s. */
  attackTime: number;
  /** The time at full volume, value² × 2.27 s. Default 0.3. */
  sustainTime: number;
  /** Extra loudness at the start of the sustain. */
  sustainPunch: number;
  /** The fade-out, which lasts value² × 2.27 s. From 0.03; default 0.4. */
  decayTime: number;
  /** Lifts quiet samples towards the loud ones. */
  compressionAmount: number;
  /** The first pitch, about value² × 3528 Hz. Default 0.3. */
  frequencyStart: number;
  /** The sound ends when its pitch falls below this. Relative to the first pitch (legacy: absolute). Up to 0.99. */
  minFrequency: number;
  /** Glides the pitch down or up, -0.5 to 0.5. */
  frequencySlide: number;
  /** Changes the glide over time, -1 to 1. */
  frequencyAcceleration: number;
  /** How far the pitch wavers. */
  vibratoDepth: number;
  /** How fast the pitch wavers. */
  vibratoSpeed: number;
  /** Adds a copy of the wave at the next multiple of its pitch for every 0.1. */
  overtones: number;
  /** How much quieter each overtone is than the one below. */
  overtoneFalloff: number;
  /** How often the two pitch jumps start over, for arpeggios. */
  pitchJumpRepeatSpeed: number;
  /** The first pitch jump, down or up, -1 to 1. */
  pitchJumpAmount: number;
  /** When the first jump comes, as a share of the jumps' cycle (legacy: higher is sooner). 1 is at once. */
  pitchJumpOnset: number;
  /** The second pitch jump, -1 to 1. */
  pitchJump2Amount: number;
  /** When the second jump comes. */
  pitchJump2Onset: number;
  /** Narrows the pulse of a square wave. Up to 0.99. */
  squareDuty: number;
  /** Widens or narrows that pulse over time, -1 to 1. */
  dutySweep: number;
  /** How often the pitch and the sweeps start over. */
  repeatSpeed: number;
  /** The delay of a second copy of the sound, -1 to 1. */
  flangerOffset: number;
  /** Changes that delay over time, -1 to 1. */
  flangerSweep: number;
  /** Lower is duller. From 0.01; default 1, which is off. */
  lpFilterCutoff: number;
  /** Moves the low-pass cutoff over time, -1 to 1. */
  lpFilterCutoffSweep: number;
  /** Makes the low-pass filter ring. */
  lpFilterResonance: number;
  /** Higher is thinner. */
  hpFilterCutoff: number;
  /** Moves the high-pass cutoff over time, -1 to 1. */
  hpFilterCutoffSweep: number;
  /** Holds each sample for longer, as a lower sample rate would. */
  bitCrush: number;
  /** Changes the crush over time, -1 to 1. */
  bitCrushSweep: number;
}

export type BfxrParamName = keyof BfxrParams;
export type SliderName = Exclude<BfxrParamName, "waveType">;
type Range = readonly [min: number, max: number];

export interface Slider {
  /** The key in a `.bfxr` file, where it is not the parameter's name. */
  readonly fileKey?: string;
  /** 0 if omitted. */
  readonly initial?: number;
  /** 0 to 1 if omitted. */
  readonly range?: Range;
  /** The same as `range` if omitted. */
  readonly legacyRange?: Range;
}

const UNIT: Range = [0, 1];
const SIGNED: Range = [-1, 1];

/** In the order of a legacy file's columns, which follow the wave's. */
export const SLIDERS: Readonly<Record<SliderName, Slider>> = {
  masterVolume: { initial: 0.5 },
  attackTime: {},
  sustainTime: { initial: 0.3 },
  sustainPunch: {},
  decayTime: { initial: 0.4, range: [0.03, 1], legacyRange: UNIT },
  compressionAmount: {},
  frequencyStart: { fileKey: "frequency_start", initial: 0.3 },
  minFrequency: { fileKey: "min_frequency_relative_to_starting_frequency", range: [0, 0.99], legacyRange: UNIT },
  frequencySlide: { fileKey: "frequency_slide", range: [-0.5, 0.5], legacyRange: SIGNED },
  frequencyAcceleration: { fileKey: "frequency_acceleration", range: SIGNED },
  vibratoDepth: {},
  vibratoSpeed: {},
  overtones: {},
  overtoneFalloff: {},
  pitchJumpRepeatSpeed: { fileKey: "pitch_jump_repeat_speed" },
  pitchJumpAmount: { fileKey: "pitch_jump_amount", range: SIGNED },
  pitchJumpOnset: { fileKey: "pitch_jump_onset_percent" },
  pitchJump2Amount: { fileKey: "pitch_jump_2_amount", range: SIGNED },
  pitchJump2Onset: { fileKey: "pitch_jump_onset2_percent" },
  squareDuty: { range: [0, 0.99], legacyRange: UNIT },
  dutySweep: { range: SIGNED },
  repeatSpeed: {},
  flangerOffset: { range: SIGNED },
  flangerSweep: { range: SIGNED },
  lpFilterCutoff: { initial: 1, range: [0.01, 1], legacyRange: UNIT },
  lpFilterCutoffSweep: { range: SIGNED },
  lpFilterResonance: {},
  hpFilterCutoff: {},
  hpFilterCutoffSweep: { range: SIGNED },
  bitCrush: {},
  bitCrushSweep: { range: SIGNED },
};

export const SLIDER_NAMES = /* @__PURE__ */ Object.keys(SLIDERS) as readonly SliderName[];

/** The names of all 32 parameters. */
export const PARAM_NAMES: readonly BfxrParamName[] = /* @__PURE__ */ (() => ["waveType" as const, ...SLIDER_NAMES])();

export function rangeOf(name: SliderName, dialect: BfxrDialect): Range {
  const { range = UNIT, legacyRange = range } = SLIDERS[name];
  return dialect === "legacy" ? legacyRange : range;
}
