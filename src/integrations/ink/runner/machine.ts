import type { Choice } from "inkjs/engine/Choice";
import type { ChoicePoint } from "inkjs/engine/ChoicePoint";
import { Story } from "../format/inkjs.js";
import { COMMAND, type InkObject, commandOf, textOf } from "../format/objects.js";
import type { Piece } from "../format/words.js";

export interface Hooks {
  /** Hears of each step before it is taken. */
  step(): void;
  /** Whether to hand back in the middle of a line. */
  pauses(): boolean;
  /** The game's function of this name, if it has one. */
  external(name: string): ((args: unknown[]) => unknown) | undefined;
  /** What the words of each choice on offer were made of. */
  readonly choices: Map<string, Piece[]>;
}

export const choiceKey = ({ sourcePath, text }: Choice): string => `${sourcePath} ${text}`;

const strings = /* @__PURE__ */ new WeakMap<InkObject, Piece[]>();

/** The text of an output stream, without its tags. The writer's words have a place in the story, and values have none. */
export function piecesOf(stream: readonly InkObject[]): Piece[] {
  let isInTag = false;
  return stream.flatMap((item) => {
    const command = commandOf(item);
    if (command === COMMAND.beginTag || command === COMMAND.endTag) isInTag = command === COMMAND.beginTag;
    const text = isInTag ? undefined : textOf(item);
    if (text === undefined) return [];
    return item.parent || text === "\n" ? { text, path: String(item.path) } : { text };
  });
}

/** inkjs's story, with a step limit, pauses, and choices that still tell their words from their values. */
export class Machine extends Story {
  /** The story already runs in its constructor, before it has these. */
  declare hooks: Hooks | undefined;
  declare private chosen: Piece[];

  override Step(): void {
    this.hooks?.step();
    super.Step();
  }

  override ContinueSingleStep(): boolean {
    return super.ContinueSingleStep() || this.hooks?.pauses() === true;
  }

  /** ink reads ahead of the line on show. A function waits for its turn, unless the text of a choice needs it. */
  override CallExternalFunction(name: string | null, count: number): undefined {
    const call = name === null ? undefined : this.hooks?.external(name);
    if (name === null || !call) return super.CallExternalFunction(name, count);
    this.BindExternalFunctionGeneral(name, call, this.state.inStringEvaluation);
    try {
      return super.CallExternalFunction(name, count);
    } finally {
      this.UnbindExternalFunction(name);
    }
  }

  /** The runner checks these itself, with a better message. */
  override ValidateExternalBindings(): void {}

  override PerformLogicAndFlowControl(item: InkObject | null): boolean {
    if (commandOf(item) !== COMMAND.endString) return super.PerformLogicAndFlowControl(item);
    const { outputStream } = this.state;
    const pieces = piecesOf(outputStream.slice(outputStream.map(commandOf).lastIndexOf(COMMAND.beginString)));
    const result = super.PerformLogicAndFlowControl(item);
    strings.set(this.state.PeekEvaluationStack(), pieces);
    return result;
  }

  override PopChoiceStringAndTags(tags: string[]): string | null {
    const pieces = strings.get(this.state.PeekEvaluationStack());
    const text = super.PopChoiceStringAndTags(tags);
    this.chosen.unshift(...(pieces ?? [{ text: text ?? "" }]));
    return text;
  }

  override ProcessChoice(point: ChoicePoint): Choice | null {
    this.chosen = [];
    const choice = super.ProcessChoice(point);
    if (choice) this.hooks?.choices.set(choiceKey(choice), this.chosen);
    return choice;
  }
}
