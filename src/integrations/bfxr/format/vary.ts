import { describe } from "../../../common/describe.js";
import { Random } from "./numbers.js";
import { SLIDER_NAMES, type SliderName } from "./parameters.js";
import { withParams, type BfxrPatch } from "./patch.js";

/** At exactly 1 these mean "off" or "at once", so a variation neither leaves 1 nor reaches it. */
const SWITCHED_AT_ONE: readonly SliderName[] = ["lpFilterCutoff", "pitchJumpOnset", "pitchJump2Onset"];

/**
 * A near relative of a patch, so that a sound heard often does not tire. Each parameter moves by up to `amount`
 * (0 to 1; 0.05 is subtle) of its own value. The wave and the volume are kept, and what is off stays off.
 * The same seed, a whole number, gives the same variation.
 */
export function varyPatch(patch: BfxrPatch, amount: number, seed: number): BfxrPatch {
  if (typeof amount !== "number" || !(amount >= 0 && amount <= 1)) {
    throw new Error(`The amount of a Bfxr variation must be from 0 to 1, not ${describe(amount)}.`);
  }
  const random = new Random(seed);
  const { params } = patch;
  const changes: Partial<Record<SliderName, number>> = {};
  for (const name of SLIDER_NAMES) {
    const varied = params[name] * random.between(1 - amount, 1 + amount);
    const wouldSwitch = SWITCHED_AT_ONE.includes(name) && (params[name] === 1 || varied >= 1);
    if (name !== "masterVolume" && name !== "minFrequency" && !wouldSwitch) changes[name] = varied;
  }
  const varied = withParams(patch, changes);
  if (patch.dialect !== "legacy" || params.frequencyStart === 0) return varied;
  // The legacy cutoff is absolute. It follows the pitch, or a lower variation would start below it and be silent.
  const pitchRatio = varied.params.frequencyStart / params.frequencyStart;
  return withParams(varied, { minFrequency: params.minFrequency * pitchRatio });
}
