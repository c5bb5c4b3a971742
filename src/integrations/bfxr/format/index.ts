/**
 * Bfxr without the engine. A `BfxrPatch` comes from a file (`readBfxr`), from parameters (`createPatch`) or from a
 * preset (`presetPatch`). `withParams` and `varyPatch` derive others, `synthesize` renders one, and `encodePcm16`
 * gives the bytes for an `AudioStreamWAV`.
 *
 * @example
 * const patch = withParams(readBfxr(bytes, "res://jump.bfxr"), { frequencyStart: 0.5 });
 * const data = encodePcm16(synthesize(varyPatch(patch, 0.05, 7)));
 */
export { SAMPLE_RATE } from "./numbers.js";
export { PARAM_NAMES, type BfxrParamName, type BfxrParams, type BfxrWave } from "./parameters.js";
export { clampParam, createPatch, withParams, type BfxrParamsInput, type BfxrPatch } from "./patch.js";
export { PRESET_NAMES, presetPatch, type BfxrPreset } from "./presets.js";
export { MAX_FILE_BYTES, readBfxr, readBfxrSounds } from "./read.js";
export { synthesize } from "./synthesize.js";
export { MAX_SAMPLES } from "./timing.js";
export { varyPatch } from "./vary.js";
export { encodePcm16, encodeWav } from "./wav.js";
