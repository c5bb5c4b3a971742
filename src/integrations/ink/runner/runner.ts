import { type ReadonlySignal, type Signal, computed, signal, untracked } from "@preact/signals-core";
import type {
  ConversationOptions,
  DialogChoice,
  DialogHistoryEntry,
  DialogLine,
  DialogSave,
} from "../../../dialog/index.js";
import {
  type Outline,
  Runner,
  type Said,
  type Speakers,
  VERSION,
  checkLent,
  fill,
  lookOf,
  settingsOf,
  showSaid,
  speakerNamed,
  tagsOf,
} from "../../../dialog/internal.js";
import { LinkedSignal } from "../../../reactive/index.js";
import { TOP } from "../format/survey.js";
import type { InkFunctions, InkNames, InkValue } from "../names.js";
import { type InkStory, type StoryParts, checkFunctions, partsOf } from "../story.js";
import { type InkParts, type InkStop, Player, type PlayerSettings } from "./player.js";
import { FORMAT, type InkSave, parseInkSave, progressOf, resumeInk } from "./saves.js";
import { LentVariables, isSame, readVariable, toInk, writeVariable } from "./variables.js";

/** The hooks of an `InkRunner`, its external functions and the first values of its variables. */
export interface InkRunnerOptions<Names extends InkNames = InkNames> extends ConversationOptions {
  /** `EXTERNAL` functions, beside those of the story. */
  readonly functions?: InkFunctions<Names>;
  /** Signals of the game's that stand for variables, as in `{ gold }`. Loading a save leaves them as they are. */
  readonly variables?: { readonly [Name in keyof Names["variables"]]?: ReadonlySignal<Names["variables"][Name]> };
  /** The portrait, colour and data of each character, by name. */
  readonly speakers?: Speakers;
}

/**
 * Plays an ink story. It needs no engine. A call at the wrong moment throws and changes nothing.
 *
 * @example new InkRunner(story, { variables: { gold } }).start("inn")
 */
export class InkRunner<Names extends InkNames = InkNames> extends Runner<InkParts> {
  readonly story: InkStory<Names>;
  readonly #live: StoryParts["live"];
  readonly #settings: PlayerSettings;
  readonly #speakers: Speakers | undefined;
  readonly #signals = new Map<string, Signal<InkValue>>();
  /** Changes whenever a variable may have. */
  readonly #moved = signal({});
  #player: Player | undefined;

  constructor(story: InkStory<Names>, options: InkRunnerOptions<NoInfer<Names>> = {}) {
    const parts = partsOf(story);
    const settings = settingsOf(options, "InkRunner", ["functions", "variables", "speakers"]);
    super(story.id === "ink" ? "The ink story" : `The ink story "${story.id}"`, settings);
    this.story = story;
    this.#live = parts.live;
    this.#speakers = options.speakers;
    const functions = new Map([...parts.functions, ...checkFunctions(options.functions, "InkRunner")]);
    const lent = new LentVariables(checkLent(options.variables, "InkRunner"));
    this.#settings = { functions, lent, stepLimit: settings.stepLimit, seed: settings.seed };
  }

  /** A new runner at the line or menu where a save was made. See `load`. */
  static restore<Names extends InkNames>(
    story: InkStory<Names>,
    save: unknown,
    options?: InkRunnerOptions<NoInfer<Names>>,
  ): InkRunner<Names> {
    const runner = new InkRunner(story, options);
    runner.load(save);
    return runner;
  }

  /** A variable as a signal, which the game may follow and set. */
  variable<Name extends keyof Names["variables"] & string>(name: Name): Signal<Names["variables"][Name]> {
    if (this.#live.isRead) this.#current().checkVariable(name);
    const linked = this.#signals.get(name) ?? this.#link(name);
    this.#signals.set(name, linked);
    return linked as Signal<Names["variables"][Name]>;
  }

  /** How many times a knot or a stitch has been entered. A binding that reads it follows it. */
  visits(knot: Names["nodes"]): number {
    void this.#moved.value;
    const { machine, version } = this.#current();
    return (version.survey.knots.has(knot) && machine.state.VisitCountAtPathString(knot)) || 0;
  }

  /** Begins at a knot or a stitch, or by default at the top of the story. Variables and visits carry over. */
  start(knot: Names["nodes"] = TOP): void {
    this.expectIdle();
    const player = this.#current();
    player.check(knot);
    this.begin(() => {
      this.#live.followers.add(this.#follow);
      return this.#moving(() => player.enter(knot));
    });
  }

  /** The runner's progress and variables as JSON data. A save made during a function's promise resumes after it. */
  save(): DialogSave {
    return JSON.parse(JSON.stringify(this.#save(this.#current()))) as DialogSave;
  }

  /** Replaces the runner's progress with a save's. The callbacks hear of the restored line and choices. */
  load(save: unknown): void {
    this.#take(parseInkSave(save, this.story.id), false);
  }

  protected after(): InkStop {
    return this.#moving(() => this.#current().seek());
  }

  protected pick({ index }: InkParts["offer"]): InkStop {
    return this.#moving(() => this.#current().pick(index));
  }

  protected perform({ pending }: InkParts["place"]): unknown {
    return pending;
  }

  protected rest({ kind }: InkStop): void {
    this.#player?.rest();
    if (kind === "idle") this.#live.followers.delete(this.#follow);
  }

  protected nodeOf(place: string | InkParts["place"]): string | undefined {
    return this.#player?.version.survey.knotAt(typeof place === "string" ? place : place.path);
  }

  protected showLine({ said, tags }: InkParts["line"], serial: number): DialogLine {
    const { kind: _kind, ...shown } = this.showSaid(said);
    const name = said.speaker && fill(said.speaker.template, said.speaker).text;
    return { ...shown, ...lookOf(speakerNamed(this.#speakers, name), tagsOf(tags)), serial };
  }

  protected showOffer({ text, tags }: InkParts["offer"]): DialogChoice {
    const { kind: _kind, speaker: _speaker, ...shown } = this.showSaid({ kind: "choice", text });
    return { ...shown, enabled: true, tags: tagsOf(tags) };
  }

  protected showSaid(said: Said): DialogHistoryEntry {
    return showSaid(said, this.translate);
  }

  protected outline(): Outline {
    return this.#live.current.survey.outline();
  }

  #moving(move: () => InkStop): InkStop {
    try {
      return move();
    } finally {
      this.#moved.value = {};
    }
  }

  /** Between conversations it moves on to the latest version of the story. */
  #current(): Player {
    const version = untracked(() => this.#live.current);
    const old = this.#player;
    if (old && (old.version === version || this.active.peek())) return old;
    const player = new Player(version, this.#settings);
    if (old) resumeInk(player, progressOf(old, { kind: "idle" }, undefined));
    return (this.#player = player);
  }

  #link(name: string): Signal<InkValue> {
    const { lent } = this.#settings;
    let last: InkValue | undefined;
    const steady = computed(() => {
      void [this.#moved.value, this.#live.current];
      this.#current().checkVariable(name);
      const value = lent.signals[name]?.value ?? readVariable(this.#current().machine, name);
      return (last = last !== undefined && isSame(last, value) ? last : value);
    });
    const write = (value: InkValue): void => {
      const player = this.#current();
      player.checkVariable(name);
      toInk(value, player.machine, name);
      if (lent.signals[name]) return lent.write(name, value);
      writeVariable(player.machine, name, value);
      this.#moved.value = {};
    };
    return new LinkedSignal(() => steady.value, write);
  }

  #save(player: Player): InkSave {
    const progress = progressOf(player, this.currentStop(), this.prompt);
    return {
      format: FORMAT,
      version: VERSION,
      dialog: this.story.id,
      ...progress,
      serial: this.serial,
      history: this.log,
    };
  }

  /** A save that cannot be read changes nothing, since a new player reads it. */
  #take(save: InkSave, isEdit: boolean): void {
    const player = new Player(
      untracked(() => this.#live.current),
      this.#settings,
    );
    const { stop, ...found } = resumeInk(player, save);
    this.resume(() => {
      this.#player = player;
      this.#moved.value = {};
      this.#live.followers[save.stop === "idle" ? "delete" : "add"](this.#follow);
      const { serial, history } = save;
      return {
        ...found,
        stop: typeof stop === "function" ? () => this.#moving(stop) : stop,
        wasAtMenu: save.stop === "menu",
        serial,
        history,
      };
    }, isEdit);
  }

  /** Carries the conversation over into an edited story. */
  readonly #follow = (): void => this.whenResting(() => this.#player && this.#take(this.#save(this.#player), true));
}
