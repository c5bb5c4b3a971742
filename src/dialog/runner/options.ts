import { describe } from "../../common/describe.js";
import { checkOptions } from "../script/arguments.js";
import type { DialogChoice, DialogLine, DialogTranslator } from "./shown.js";
import { type DialogState, Memory } from "./state.js";

export interface DialogRunnerOptions {
  /** Translates speakers, lines and choices. */
  readonly translate?: DialogTranslator;
  /** Default: a new one. */
  readonly state?: DialogState;
  /** Decides what `Random` draws. Default: a random one. */
  readonly seed?: number;
  /** How many entries `history` keeps. Default: 200. */
  readonly historyLimit?: number;
  /** How many steps may repeat with nothing shown. Default: 100,000. */
  readonly stepLimit?: number;
  readonly onLine?: (line: DialogLine) => void;
  readonly onChoices?: (choices: readonly DialogChoice[]) => void;
  readonly onEnd?: () => void;
}

interface Settings {
  readonly state: Memory;
  readonly seed: number;
  readonly historyLimit: number;
  readonly stepLimit: number;
}

export function settingsOf(options: DialogRunnerOptions): Settings {
  const known = ["translate", "state", "seed", "historyLimit", "stepLimit", "onLine", "onChoices", "onEnd"];
  checkOptions(options, known, "DialogRunner");
  const { state = new Memory(), seed = Math.floor(Math.random() * 2 ** 32) } = options;
  const { historyLimit = 200, stepLimit = 100_000 } = options;
  const refuse = (name: string, wanted: string, value: unknown): Error =>
    new TypeError(`The ${name} of DialogRunner must be ${wanted}, not ${describe(value)}.`);
  if (!(state instanceof Memory)) throw refuse("state", "made by DialogState()", state);
  if (!Number.isInteger(seed)) throw refuse("seed", "a whole number", seed);
  if (!(historyLimit >= 0)) throw refuse("historyLimit", "a number from 0 up", historyLimit);
  if (!(stepLimit >= 0)) throw refuse("stepLimit", "a number from 0 up", stepLimit);
  return { state, seed: seed >>> 0, historyLimit, stepLimit };
}
