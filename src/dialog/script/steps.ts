import type { DialogState } from "../runner/state.js";
import type { DialogSource, Phrase } from "./phrase.js";

/** Notes on a line or choice for the game to act on, such as a mood or a voice file. */
export type DialogTags = Readonly<Record<string, string | number | boolean | undefined>>;
/** Whatever a game wants to keep with a speaker. It comes back on each of their lines. */
export type DialogData = Readonly<Record<string, unknown>>;

/** A signal or function that holds when its value is truthy, or a constant. */
export type DialogCondition = boolean | DialogSource<unknown>;

/** The portrait, colour and data that go with each line of a `Speaker`. */
export interface SpeakerOptions {
  /** The name's translation id. Default: `speaker.` and the name. */
  readonly id?: string;
  /** A texture path, or one for each `mood` tag with `default` for the rest. */
  readonly portrait?: string | Readonly<Record<string, string>>;
  /** A hex string or a colour name. */
  readonly color?: string;
  readonly data?: DialogData;
}

export interface Character extends SpeakerOptions {
  readonly id: string;
  readonly name: Phrase;
}

export interface StepOptions {
  /** Keeps saves and translations attached to this step when it is reworded or moved. Unique in its dialog. */
  readonly id?: string;
}

/** The id and the tags of a line of dialog. */
export interface LineOptions extends StepOptions {
  readonly tags?: DialogTags;
}

/** When a `Choice` is offered, and whether it can be picked. */
export interface ChoiceOptions extends LineOptions {
  /** The choice is hidden unless this holds. */
  readonly when?: DialogCondition;
  /** The choice is greyed out unless this holds. */
  readonly enabled?: DialogCondition;
  /** The choice is gone for good once it has been picked. */
  readonly once?: boolean;
  /** The choice is offered only while no other can be picked. */
  readonly fallback?: boolean;
}

export interface LineStep extends LineOptions {
  readonly kind: "line";
  readonly speaker?: Character;
  readonly text: Phrase;
}

export interface ChoiceStep extends ChoiceOptions {
  readonly kind: "choice";
  /** Absent from a `Fallback`, which is taken without being shown. */
  readonly text?: Phrase;
  readonly body: readonly DialogStep[];
}

export interface WhenStep {
  readonly kind: "when";
  readonly condition: DialogCondition;
  /** What runs when the condition holds, then what runs when it does not. */
  readonly arms: ReadonlyArray<readonly DialogStep[]>;
}

export interface VariationStep extends StepOptions {
  readonly kind: "sequence" | "cycle" | "random";
  readonly arms: ReadonlyArray<readonly DialogStep[]>;
  readonly weights: ReadonlyArray<number | DialogSource<number>>;
}

export interface GoToStep {
  readonly kind: "jump" | "detour";
  readonly target: string;
}

export interface EmitStep {
  readonly kind: "emit";
  readonly name: string;
  readonly data?: DialogData | DialogSource<DialogData>;
}

export interface RunStep {
  readonly kind: "run";
  readonly code: (state: DialogState) => unknown;
}

export interface ExitStep {
  readonly kind: "end" | "return";
}

/** One thing that a conversation does: a line, a choice, a condition, a jump and so on. */
export type DialogStep = LineStep | ChoiceStep | WhenStep | VariationStep | GoToStep | EmitStep | RunStep | ExitStep;

/** Steps, arrays of steps, or `null`, `undefined` and `false`, which are skipped. A string is a line of narration. */
export type DialogSteps = DialogStep | string | Phrase | null | undefined | false | readonly DialogSteps[];

/** A named run of steps, from `Branch`. `Jump` and `Detour` lead to one. */
export interface DialogBranch {
  readonly kind: "branch";
  readonly name: string;
  readonly steps: readonly DialogStep[];
}
