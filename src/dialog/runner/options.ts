import { checkOptions } from "../../common/options.js";
import { describe } from "../../common/describe.js";
import type { DialogChoice, DialogLine, DialogTranslator } from "./shown.js";
import type { DialogState } from "./state.js";

/** The options of every kind of runner. */
export interface ConversationOptions {
  /** Translates speakers, lines and choices. */
  readonly translate?: DialogTranslator;
  /** Decides what the script draws at random. Default: a random one. */
  readonly seed?: number;
  /** How many entries `history` keeps. Default: 200. */
  readonly historyLimit?: number;
  /** How many steps may repeat with nothing shown. Default: 100,000. */
  readonly stepLimit?: number;
  readonly onLine?: (line: DialogLine) => void;
  readonly onChoices?: (choices: readonly DialogChoice[]) => void;
  readonly onEnd?: () => void;
}

/** The hooks of a `DialogRunner`, and the state that it remembers visits in. */
export interface DialogRunnerOptions extends ConversationOptions {
  /** Default: a new one. */
  readonly state?: DialogState;
}

export interface Settings extends ConversationOptions {
  readonly seed: number;
  readonly historyLimit: number;
  readonly stepLimit: number;
}

/** Checks a runner's options, and fills in the defaults. `own` names those that only this kind of runner has. */
export function settingsOf(options: ConversationOptions, runner: string, own: readonly string[]): Settings {
  const shared = ["translate", "seed", "historyLimit", "stepLimit", "onLine", "onChoices", "onEnd"];
  checkOptions(options, [...shared, ...own], runner);
  const { seed = Math.floor(Math.random() * 2 ** 32), historyLimit = 200, stepLimit = 100_000 } = options;
  const refuse = (name: string, wanted: string, value: unknown): Error =>
    new TypeError(`The ${name} of ${runner} must be ${wanted}, not ${describe(value)}.`);
  if (!Number.isInteger(seed)) throw refuse("seed", "a whole number", seed);
  if (!(historyLimit >= 0)) throw refuse("historyLimit", "a number from 0 up", historyLimit);
  if (!(stepLimit >= 0)) throw refuse("stepLimit", "a number from 0 up", stepLimit);
  return { ...options, seed: seed >>> 0, historyLimit, stepLimit };
}
