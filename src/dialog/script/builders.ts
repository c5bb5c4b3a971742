import { describe } from "../../common/describe.js";
import type { DialogState } from "../runner/state.js";
import { checkCondition, checkName, checkOptionsWithId, splitOptions, toSteps } from "./arguments.js";
import { type DialogSource, type DialogText, type PhraseValue, phrase, toPhrase } from "./phrase.js";
import type {
  Character,
  ChoiceOptions,
  DialogBranch,
  DialogCondition,
  DialogData,
  DialogStep,
  DialogSteps,
  LineOptions,
  SpeakerOptions,
  WhenStep,
} from "./steps.js";

/** Makes lines: `Guard("Halt!")`, or Guard`Halt, ${hero}!` with values that are read when the line is reached. */
export interface Speaker {
  (text: DialogText, options?: LineOptions): DialogStep;
  (literals: TemplateStringsArray, ...values: PhraseValue[]): DialogStep;
}

function speak(speaker: Character | undefined, text: DialogText | TemplateStringsArray, rest: unknown[]): DialogStep {
  const owner = speaker ? `A line of "${speaker.name.template}"` : "A line of narration";
  if (Array.isArray(text) && "raw" in text) {
    return { kind: "line", speaker, text: phrase(text as TemplateStringsArray, ...(rest as PhraseValue[])) };
  }
  const options = checkOptionsWithId((rest[0] ?? {}) as LineOptions, ["id", "tags"], owner);
  return { ...options, kind: "line", speaker, text: toPhrase(text as DialogText, owner) };
}

/**
 * Someone who says lines.
 *
 * @example const Guard = Speaker("Guard", { portrait: "res://guard.png", color: "#e8b04a" });
 */
export function Speaker(name: DialogText, options: SpeakerOptions = {}): Speaker {
  const written = toPhrase(name, "Speaker");
  checkOptionsWithId(options, ["id", "portrait", "color", "data"], `Speaker "${written.template}"`);
  const character = { ...options, name: written, id: options.id ?? `speaker.${written.template}` };
  return (text: DialogText | TemplateStringsArray, ...rest: unknown[]) => speak(character, text, rest);
}

/** Makes lines that have no speaker. */
export const Narrator: Speaker = (text: DialogText | TemplateStringsArray, ...rest: unknown[]) =>
  speak(undefined, text, rest);

/** A named run of steps. A dialog starts at its first branch, and ends when a branch runs out. */
export function Branch(name: string, ...steps: DialogSteps[]): DialogBranch {
  return { kind: "branch", name: checkName(name, "The name of a Branch"), steps: toSteps(steps, `Branch "${name}"`) };
}

/** One entry of a menu, which adjacent choices form. After its steps the script goes on below the menu. */
export function Choice(text: DialogText, ...steps: DialogSteps[]): DialogStep;
export function Choice(text: DialogText, options: ChoiceOptions, ...steps: DialogSteps[]): DialogStep;
export function Choice(text: DialogText, ...items: unknown[]): DialogStep {
  const written = toPhrase(text, "Choice");
  const owner = `Choice "${written.template}"`;
  const known = ["when", "enabled", "once", "fallback", "id", "tags"];
  const [options, steps] = splitOptions<ChoiceOptions>(items, known, owner);
  checkCondition(options.when ?? true, `"when" of ${owner}`);
  checkCondition(options.enabled ?? true, `"enabled" of ${owner}`);
  return { ...options, kind: "choice", text: written, body: toSteps(steps, owner) };
}

/** An entry of a menu that is never shown. Its steps run when no choice can be picked. */
export function Fallback(...steps: DialogSteps[]): DialogStep {
  return { kind: "choice", body: toSteps(steps, "Fallback") };
}

/** Steps that run if a condition holds when it is reached. `.Else(…)` gives those that run if it does not. */
export function When(
  condition: DialogCondition,
  ...steps: DialogSteps[]
): WhenStep & { Else(...steps: DialogSteps[]): DialogStep } {
  checkCondition(condition, "The condition of When");
  const body = toSteps(steps, "When");
  return {
    kind: "when",
    condition,
    arms: [body, []],
    Else: (...others) => ({ kind: "when", condition, arms: [body, toSteps(others, "Else")] }),
  };
}

/** Goes on at the start of a branch. */
export function Jump(branch: string): DialogStep {
  return { kind: "jump", target: checkName(branch, "The target of Jump") };
}

/** Plays a branch, and comes back when it runs out or reaches `Return`. */
export function Detour(branch: string): DialogStep {
  return { kind: "detour", target: checkName(branch, "The target of Detour") };
}

/** Goes back to after the latest `Detour`. Outside a detour it ends the dialog. */
export const Return: DialogStep = { kind: "return" };

/** Ends the dialog, even inside a detour. */
export const End: DialogStep = { kind: "end" };

/** Publishes on `DialogBusEvent`. `data` may be a function, which is read when reached. */
export function Emit(name: string, data?: DialogData | DialogSource<DialogData>): DialogStep {
  return { kind: "emit", name: checkName(name, "The name of Emit"), data };
}

/** Runs code. If it returns a promise, the dialog waits for that. */
export function Run(code: (state: DialogState) => unknown): DialogStep {
  if (typeof code !== "function") throw new TypeError(`Run takes a function, not ${describe(code)}.`);
  return { kind: "run", code };
}
