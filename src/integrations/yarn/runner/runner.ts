import { type ReadonlySignal, type Signal, computed, signal, untracked } from "@preact/signals-core";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import type { DialogChoice, DialogHistoryEntry, DialogLine, DialogSave } from "../../../dialog/index.js";
import {
  type Offer,
  type Outline,
  type ReachedLine,
  type Said,
  ScriptRunner,
  type StepNode,
  type Stop,
  checkLent,
  outlineOf,
  settingsOf,
} from "../../../dialog/internal.js";
import { LinkedSignal } from "../../../reactive/index.js";
import type { YarnValue } from "../format/syntax.js";
import type { AnyYarnNames, YarnNames } from "../names.js";
import { type StoryParts, type YarnStory, partsOf } from "../story.js";
import { type CommandHandlers, fillCommand, runCommand } from "./commands.js";
import { Evaluator, located } from "./evaluator.js";
import { type FlowParts, YarnFlow, visitKey } from "./flow.js";
import { YarnMemory } from "./memory.js";
import { OWN_OPTIONS, type YarnRunnerOptions } from "./options.js";
import { Presenter } from "./presenter.js";
import { resumeYarn } from "./resume.js";
import { type YarnSaliency, checkSaliency } from "./saliency.js";
import { FORMAT, type YarnSave, parseYarnSave } from "./saves.js";
import { Variables } from "./variables.js";

type VariableSignal<Names extends YarnNames, Name extends keyof Names["variables"]> = Name extends Names["smart"]
  ? ReadonlySignal<Names["variables"][Name]>
  : Signal<Names["variables"][Name]>;

/**
 * Plays a Yarn story. It needs no engine. A call at the wrong moment throws and changes nothing.
 *
 * @example new YarnRunner(story, { commands: { give: (item) => bag.add(item) } }).start("Shop")
 */
export class YarnRunner<Names extends YarnNames = AnyYarnNames> extends ScriptRunner {
  readonly story: YarnStory<Names>;
  /** Gets each command that the `commands` option lacks. */
  onCommand: YarnRunnerOptions["onCommand"];
  protected readonly memory: YarnMemory;
  readonly #story: StoryParts;
  readonly #parts: FlowParts & { readonly saliency: Signal<YarnSaliency> };
  readonly #presenter: Presenter;
  readonly #commands: CommandHandlers["commands"];
  readonly #signals = new Map<string, Signal<YarnValue>>();
  readonly #seed: number;
  #flow: YarnFlow | undefined;

  constructor(story: YarnStory<Names>, options: YarnRunnerOptions<NoInfer<Names>> = {}) {
    const parts = partsOf(story);
    const settings = settingsOf(options, "YarnRunner", OWN_OPTIONS);
    super(story.id === "yarn" ? "The Yarn story" : `The Yarn story "${story.id}"`, settings);
    this.story = story;
    this.onCommand = options.onCommand;
    this.#story = parts;
    this.#seed = settings.seed;
    this.#commands = options.commands;
    const variables = new Variables(() => parts.live.current.program, checkLent(options.variables, "YarnRunner"));
    const evaluator = new Evaluator(variables, parts.functions, {
      random: () => this.flow.random(),
      visitsOf: (title) => this.memory.tally(visitKey(title)),
      hasContent: (title) => this.hasContent(title),
    });
    this.memory = new YarnMemory(evaluator);
    const saliency = signal(checkSaliency(options.saliency ?? "randomBestLeastRecentlySeen"));
    this.#parts = { memory: this.memory, variables, saliency, stepLimit: settings.stepLimit };
    this.#presenter = new Presenter(options, () => parts.live.current.language);
  }

  /** A new runner at the line or menu where a save was made. See `load`. */
  static restore<Names extends YarnNames>(
    story: YarnStory<Names>,
    save: unknown,
    options?: YarnRunnerOptions<NoInfer<Names>>,
  ): YarnRunner<Names> {
    const runner = new YarnRunner(story, options);
    runner.load(save);
    return runner;
  }

  /** How line groups and node groups choose among their members. */
  get saliency(): YarnSaliency {
    return this.#parts.saliency.value;
  }

  set saliency(name: YarnSaliency) {
    this.#parts.saliency.value = checkSaliency(name);
  }

  /** A variable as a signal, which the game may follow and set. That of a smart variable is read-only. */
  variable<Name extends keyof Names["variables"] & string>(name: Name): VariableSignal<Names, Name> {
    const { variables } = this.#parts;
    if (this.#story.live.isRead) untracked(() => variables.declared(name));
    let linked = this.#signals.get(name);
    if (!linked) {
      const steady = computed(() => this.memory.evaluator.read(name));
      linked = new LinkedSignal(
        () => steady.value,
        (value) => untracked(() => variables.set(name, value)),
      );
      this.#signals.set(name, linked);
    }
    return linked as VariableSignal<Names, Name>;
  }

  /** How many times a node has been played to its end, or left by a jump. A binding that reads it follows it. */
  visits(node: Names["nodes"]): number {
    return this.memory.tally(visitKey(node));
  }

  /** Whether starting at a node would play it: a node group may have no member that can. A binding follows it. */
  hasContent(node: Names["nodes"]): boolean {
    return new YarnFlow(this.#story.live.current.tree, this.#parts, 0).hasContent(node);
  }

  /** Begins at a node: by default at `Start`, or else at the first. Variables and visits carry over. */
  start(node?: Names["nodes"]): void {
    this.expectIdle();
    untracked(() => {
      const { nodes } = this.#catchUp().tree.program;
      const title = node ?? (nodes.has("Start") ? "Start" : [...nodes.keys()][0]);
      if (!nodes.has(title)) {
        const hint = didYouMean(String(title), nodes.keys()) || ` It has ${listChoices(nodes.keys())}.`;
        throw new Error(`${this.title} has no node "${title}".${hint}`);
      }
      this.#parts.variables.checkLent();
      this.begin(() => {
        this.#story.live.followers.add(this.#follow);
        return this.flow.seek(this.flow.enter(title));
      });
    });
  }

  /** The runner's progress and variables as JSON data. A save made during a command resumes after it. */
  save(): DialogSave {
    const variables = JSON.parse(JSON.stringify(this.#parts.variables.save())) as YarnSave["variables"];
    const save: YarnSave = { ...untracked(() => this.saveAs(FORMAT, this.story.id)), variables };
    return save;
  }

  /** Replaces the runner's progress with a save's. The callbacks hear of the restored line and choices. */
  load(save: unknown): void {
    const data = parseYarnSave(save, this.story.id);
    this.resume(() => {
      const { script } = this.#catchUp().tree;
      this.#parts.variables.load(data.variables);
      this.memory.load(data.memory);
      if (data.stop.kind !== "idle") this.#story.live.followers.add(this.#follow);
      else this.#story.live.followers.delete(this.#follow);
      return this.resumedAt(data, resumeYarn(script, data, this.memory, false));
    });
  }

  protected get flow(): YarnFlow {
    return this.#flow ?? this.#catchUp();
  }

  protected override rest(stop: Stop): void {
    super.rest(stop);
    if (stop.kind === "idle") this.#story.live.followers.delete(this.#follow);
  }

  protected perform({ step }: StepNode): unknown {
    const { statement, node } = this.flow.tree.sources.get(step) ?? {};
    if (statement?.kind !== "command" || !node) return undefined;
    const command = fillCommand(statement, (value) => this.memory.evaluator.evaluate(value, node.file));
    const handlers = { commands: this.#commands, onCommand: this.onCommand };
    return located(node.file, statement, () => runCommand(command, handlers, this.story.id));
  }

  protected showLine(line: ReachedLine, serial: number): DialogLine {
    return this.#presenter.line(line, serial);
  }

  protected showOffer(offer: Offer): DialogChoice {
    return this.#presenter.offer(offer);
  }

  protected showSaid(said: Said): DialogHistoryEntry {
    return this.#presenter.said(said);
  }

  protected outline(): Outline {
    return outlineOf(this.#story.live.current.tree.script);
  }

  /** Moves on to the latest version of the script. */
  #catchUp(): YarnFlow {
    const { tree } = untracked(() => this.#story.live.current);
    if (this.#flow?.tree !== tree) this.#flow = new YarnFlow(tree, this.#parts, this.#flow?.seed ?? this.#seed);
    return this.#flow;
  }

  /** Carries the conversation over into an edited script. */
  readonly #follow = (): void =>
    this.whenResting(() => {
      const data = this.saveAs(FORMAT, this.story.id);
      this.resume(() => this.resumedAt(data, resumeYarn(this.#catchUp().tree.script, data, this.memory, true)), true);
    });
}
