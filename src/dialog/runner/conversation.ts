import type { ReadonlySignal } from "@preact/signals-core";
import type { DialogSave } from "../saves/format.js";
import type { DialogRestoreReport } from "../saves/positions.js";
import type { DialogChoice, DialogHistoryEntry, DialogLine } from "./shown.js";

/** What `DialogRunner`, `YarnRunner` and `InkRunner` have in common, and all that a view needs of one. */
export interface Conversation {
  /** The line on show. It stays while the menu that follows it waits. */
  readonly line: ReadonlySignal<DialogLine | undefined>;
  /** The waiting menu. Empty while a line waits. */
  readonly choices: ReadonlySignal<readonly DialogChoice[]>;
  /** True from the start to the end. */
  readonly active: ReadonlySignal<boolean>;
  /** True while the promise of a step or a command is pending. */
  readonly waiting: ReadonlySignal<boolean>;
  /** The lines shown and the choices picked, oldest first. */
  readonly history: ReadonlySignal<readonly DialogHistoryEntry[]>;
  /** The branch, node or knot that is playing. */
  readonly node: ReadonlySignal<string | undefined>;
  /** Set if the latest `load` could not resume where the save was made. */
  readonly restoreReport: DialogRestoreReport | undefined;

  onLine: ((line: DialogLine) => void) | undefined;
  onChoices: ((choices: readonly DialogChoice[]) => void) | undefined;
  onEnd: (() => void) | undefined;

  /** Begins at a branch, node or knot, or by default at the script's beginning. */
  start(at?: string): void;
  /** Leaves the waiting line. */
  advance(): void;
  /** Picks a choice by its index in `choices`. */
  selectChoice(index: number): void;
  /** Ends the conversation, if it is running. */
  stop(): void;
  /** Its progress as JSON data. */
  save(): DialogSave;
  /** Replaces its progress with a save's. The callbacks hear of the restored line and choices. */
  load(save: unknown): void;
}
