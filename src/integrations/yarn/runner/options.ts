import type { ConversationOptions } from "../../../dialog/index.js";
import type { Speakers } from "../../../dialog/internal.js";
import type { Bindable, ReadonlySignal } from "../../../reactive/index.js";
import type { AnyYarnNames, YarnNames } from "../names.js";
import type { YarnCommand } from "./commands.js";
import type { YarnSaliency } from "./saliency.js";

/** The hooks of a `YarnRunner`, its commands, and how it picks among lines. */
export interface YarnRunnerOptions<Names extends YarnNames = AnyYarnNames> extends ConversationOptions {
  /** A function for each `<<command>>`, which gets its other words. A promise that it returns holds the runner. */
  readonly commands?: { readonly [Name in keyof Names["commands"]]?: Names["commands"][Name] };
  /** Gets each command that `commands` lacks, `wait` included. A promise that it returns holds the runner. */
  readonly onCommand?: (command: YarnCommand) => unknown;
  /** Signals of the game's that stand for variables, as in `{ $gold: gold }`. A save leaves them out. */
  readonly variables?: { readonly [Name in keyof Names["variables"]]?: ReadonlySignal<Names["variables"][Name]> };
  /** The portrait, colour and data of each character, by name. */
  readonly speakers?: Speakers;
  /** Default: `"randomBestLeastRecentlySeen"`. */
  readonly saliency?: YarnSaliency;
  /** The language of the translations, for `[plural]` and `[ordinal]`. Default: the engine's locale. */
  readonly locale?: Bindable<string>;
}

export const OWN_OPTIONS = ["commands", "onCommand", "variables", "speakers", "saliency", "locale"];
