import { reportError, toError, warn } from "../../../common/report.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import { type Said, type StopOf, type Utterance, isThenable } from "../../../dialog/internal.js";
import { parseStory } from "../format/floats.js";
import { textOf } from "../format/objects.js";
import { TOP } from "../format/survey.js";
import { type Piece, saidOf } from "../format/words.js";
import type { InkFunction } from "../names.js";
import type { Version } from "../story.js";
import { Machine, choiceKey, piecesOf } from "./machine.js";
import { type LentVariables, fromInk, toInk } from "./variables.js";

/** A line as ink gave it. `node` is its path in the story. */
export interface Spoken {
  node: string;
  pieces: Piece[];
  tags: string[];
}

export interface InkParts {
  readonly place: { readonly path: string; readonly pending: PromiseLike<unknown> };
  readonly menu: string;
  readonly line: Spoken & { readonly said: Said };
  readonly offer: { readonly index: number; readonly text: Utterance; readonly enabled: true; readonly tags: string[] };
}

export type InkStop = StopOf<InkParts>;

export interface PlayerSettings {
  readonly functions: ReadonlyMap<string, InkFunction>;
  readonly lent: LentVariables;
  readonly stepLimit: number;
  readonly seed: number;
}

const ERROR = 2;
/** ink's generator multiplies its seed, which must stay exact. */
const SEEDS = 1_000_000;

/** Follows one version of an ink story from one stop to the next. */
export class Player {
  readonly machine: Machine;
  readonly choices = new Map<string, Piece[]>();
  #steps = 0;
  readonly #cycle = new Set<string>();
  #path = "";
  #pending: PromiseLike<unknown> | undefined;
  #failure: Error | undefined;

  constructor(
    readonly version: Version,
    private readonly settings: PlayerSettings,
  ) {
    const machine = (this.machine = new Machine(parseStory(version.json)));
    machine.allowExternalFunctionFallbacks = true;
    machine.state.storySeed = settings.seed % SEEDS;
    machine.onError = (report: string, type: number) => this.#hear(report, type);
    machine.hooks = {
      choices: this.choices,
      step: () => this.#countStep(),
      pauses: () => this.#pending !== undefined,
      external: (name) => {
        const call = settings.functions.get(name);
        return call && ((args) => this.#call(name, call, args));
      },
    };
  }

  /** Throws unless the game has given what the story needs, and the story has this knot. */
  check(knot: string): void {
    const { path, survey } = this.version;
    const { functions, lent } = this.settings;
    if (!survey.knots.has(knot)) {
      const names = [...survey.knots.keys()].filter((name) => name !== TOP);
      throw new Error(
        `${path} has no knot "${knot}".${didYouMean(String(knot), names) || ` It has ${listChoices(names)}.`}`,
      );
    }
    const missing = [...survey.externals.keys()].filter((name) => !functions.has(name) && !survey.functions.has(name));
    if (missing.length > 0) throw new Error(`${path} needs ${listChoices(missing)} in the functions option.`);
    for (const name of Object.keys(lent.signals)) this.checkVariable(name);
  }

  checkVariable(name: string): void {
    const { path, survey } = this.version;
    if (survey.variables.includes(name)) return;
    const hint = didYouMean(String(name), survey.variables) || ` It has ${listChoices(survey.variables)}.`;
    throw new Error(`${path} has no variable "${name}".${hint}`);
  }

  /** Gives the step limit a fresh start. */
  rest(): void {
    this.#steps = 0;
    this.#cycle.clear();
  }

  enter(knot: string): InkStop {
    this.choices.clear();
    this.machine.ChoosePathString(knot === TOP ? "0" : knot);
    return this.seek();
  }

  pick(index: number): InkStop {
    this.machine.ChooseChoiceIndex(index);
    this.choices.clear();
    return this.seek();
  }

  seek(): InkStop {
    const { machine } = this;
    while (machine.canContinue) {
      this.#continue();
      const pending = this.#pending;
      this.#pending = undefined;
      if (pending) return { kind: "effect", node: { path: this.#path, pending } };
      const pieces = piecesOf(machine.state.outputStream);
      const node = pieces.find(({ text, path }) => path && text.trim() !== "")?.path ?? this.#path;
      const line = this.lineOf({ node, pieces, tags: [...(machine.currentTags ?? [])] });
      if (line) return { kind: "line", line };
    }
    return this.menu();
  }

  lineOf(spoken: Spoken): InkParts["line"] | undefined {
    const said = saidOf("line", spoken.pieces, spoken.tags);
    return said && { ...spoken, said };
  }

  menu(): InkStop {
    const { currentChoices } = this.machine;
    const offers = currentChoices.map((choice, index): InkParts["offer"] => {
      const tags = [...(choice.tags ?? [])];
      const said = saidOf("choice", this.choices.get(choiceKey(choice)) ?? [{ text: choice.text }], tags);
      return { index, text: said?.text ?? { id: "", template: "", values: [] }, enabled: true, tags };
    });
    return offers.length > 0 ? { kind: "menu", node: currentChoices[0].sourcePath, offers } : { kind: "idle" };
  }

  #continue(): void {
    const { machine } = this;
    this.#failure = this.#pending = undefined;
    this.settings.lent.give(machine);
    machine.Continue();
    this.settings.lent.takeBack(machine);
    if (this.#failure) throw this.#failure;
  }

  #located(message: string, cause?: unknown): Error {
    const { path, survey } = this.version;
    return new Error(`${path}, in ${survey.knotAt(this.#path)}: ${message}`, { cause });
  }

  #hear(report: string, type: number): void {
    const error = this.#located(report.replace(/^RUNTIME \w+: (\(.*?\): )?/, ""));
    // A loose end only ends the story, and its last line is still to be shown.
    if (type !== ERROR || report.includes("ran out of content")) warn(error.message);
    else this.#failure ??= error;
  }

  #countStep(): void {
    const { stepLimit } = this.settings;
    const { container } = this.machine.state.currentPointer;
    if (container) this.#path = String(container.path);
    // Early steps may belong to a loop that ended by itself.
    if (++this.#steps > stepLimit / 2) this.#cycle.add(this.version.survey.knotAt(this.#path));
    if (this.#steps <= stepLimit) return;
    this.machine.Error(
      `The story hit its step limit: it took ${stepLimit} steps without showing a line or a menu. The cycle runs ` +
        `through ${listChoices([...this.#cycle].sort())}. Give it a way out, or raise stepLimit.`,
    );
  }

  #call(name: string, call: InkFunction, args: unknown[]): unknown {
    const { machine } = this;
    const { lent } = this.settings;
    try {
      lent.takeBack(machine);
      const result = call(...args.map(fromInk));
      lent.give(machine);
      if (!isThenable(result))
        return (typeof result === "object" && !Array.isArray(result)) || result === undefined
          ? undefined
          : toInk(result, machine, `The result of ${name}()`);
      // In the middle of a line there is no place to wait.
      if (machine.state.outputStream.some((item) => textOf(item)?.trim())) Promise.resolve(result).catch(reportError);
      else this.#pending = result;
      return undefined;
    } catch (error) {
      this.#failure ??= this.#located(toError(error).message, error);
      // Only ink's own errors leave its story fit to be started again.
      return machine.Error(this.#failure.message);
    }
  }
}
