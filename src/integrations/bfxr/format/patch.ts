import { describe } from "../../../common/describe.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import { clamp } from "./numbers.js";
import {
  PARAM_NAMES,
  rangeOf,
  SLIDER_NAMES,
  SLIDERS,
  WAVES,
  type BfxrDialect,
  type BfxrParamName,
  type BfxrParams,
  type BfxrWave,
} from "./parameters.js";

/** Everything that defines a sound. Plain, immutable data. */
export interface BfxrPatch {
  readonly dialect: BfxrDialect;
  readonly params: Readonly<BfxrParams>;
}

/** Any of the parameters. A wave is a name, or its number in the sound's dialect. */
export type BfxrParamsInput = {
  readonly [Name in BfxrParamName]?: Name extends "waveType" ? BfxrWave | number : number;
};

const isNumber = (value: unknown): value is number => typeof value === "number" && !Number.isNaN(value);

function toWave(value: unknown, dialect: BfxrDialect): BfxrWave {
  const numbered = WAVES[dialect];
  if (isNumber(value)) return numbered[Math.floor(clamp(value, 0, numbered.length - 1))];
  const all = [...new Set([...WAVES.bfxr2, ...WAVES.legacy])];
  const wave = all.find((name) => name === value);
  if (wave) return wave;
  const hint = (typeof value === "string" && didYouMean(value, all)) || ` The waves are ${listChoices(all)}.`;
  throw new Error(`waveType must be the name or number of a wave, not ${describe(value)}.${hint}`);
}

/**
 * One value as a patch would hold it: clamped to the range of the editor's slider, or a wave's name.
 * Throws for an unknown parameter, NaN, or a value of the wrong type.
 */
export function clampParam<Name extends BfxrParamName>(
  name: Name,
  value: unknown,
  dialect?: BfxrDialect,
): BfxrParams[Name];
export function clampParam(name: BfxrParamName, value: unknown, dialect: BfxrDialect = "bfxr2"): BfxrWave | number {
  if (!PARAM_NAMES.includes(name)) {
    throw new Error(`${describe(name)} is not a Bfxr parameter.${didYouMean(name, PARAM_NAMES)}`);
  }
  if (name === "waveType") return toWave(value, dialect);
  if (!isNumber(value)) throw new Error(`${name} must be a number, not ${describe(value)}.`);
  return clamp(value, ...rangeOf(name, dialect));
}

/** A copy of a patch with some parameters changed and clamped. `undefined` leaves a parameter as it is. */
export function withParams(patch: BfxrPatch, changes: BfxrParamsInput): BfxrPatch {
  if (typeof changes !== "object" || changes === null || Array.isArray(changes)) {
    throw new Error(`Bfxr parameters must be an object such as { frequencyStart: 0.5 }, not ${describe(changes)}.`);
  }
  const clamped = Object.entries(changes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, clampParam(name as BfxrParamName, value, patch.dialect)]);
  return { dialect: patch.dialect, params: { ...patch.params, ...Object.fromEntries(clamped) } };
}

/**
 * A patch from parameters alone. The rest take their defaults.
 *
 * @example createPatch({ waveType: "sine", frequencyStart: 0.5, frequencySlide: 0.2 })
 */
export function createPatch(params: BfxrParamsInput = {}, dialect: BfxrDialect = "bfxr2"): BfxrPatch {
  if (dialect !== "bfxr2" && dialect !== "legacy") {
    throw new Error(`A Bfxr dialect is "bfxr2" or "legacy", not ${describe(dialect)}.`);
  }
  const sliders = Object.fromEntries(SLIDER_NAMES.map((name) => [name, SLIDERS[name].initial ?? 0]));
  return withParams({ dialect, params: { waveType: "square", ...sliders } as BfxrParams }, params);
}
