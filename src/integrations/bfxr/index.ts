export { PRESET_NAMES as BFXR_PRESETS, createPatch, encodeWav, presetPatch } from "./format/index.js";
export { readBfxr, synthesize, varyPatch, withParams } from "./format/index.js";
export type { BfxrParams, BfxrParamsInput, BfxrPatch, BfxrPreset, BfxrWave } from "./format/index.js";
export { BfxrSound, type BfxrSource } from "./sound.js";
export { BfxrSound$, type BfxrSoundView } from "./view.js";
