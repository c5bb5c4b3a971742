import { type ReadonlySignal, computed, signal } from "@preact/signals-core";
import { application } from "../../common/application.js";
import { describe } from "../../common/describe.js";
import { reportError, warn } from "../../common/report.js";
import type { DialogSave } from "../saves/format.js";
import type { DialogRestoreReport } from "../saves/positions.js";
import type { Outline } from "../script/outline.js";
import type { Conversation } from "./conversation.js";
import type { Settings } from "./options.js";
import type { DialogChoice, DialogHistoryEntry, DialogLine, DialogTranslator, Said } from "./shown.js";
import { Turns, isThenable } from "./turns.js";
import type { Utterance } from "./utterance.js";

/** What one kind of script has for a place in it, a line that was reached, and a choice on offer. */
export interface Parts {
  readonly place: unknown;
  readonly menu: unknown;
  readonly line: { readonly node: unknown; readonly said: Said };
  readonly offer: { readonly text: Utterance; readonly enabled: boolean };
}

/** Where a script hands back to the runner: something to show, something to do, or the end. */
export type StopOf<P extends Parts> =
  | { readonly kind: "line"; readonly line: P["line"] }
  | { readonly kind: "menu"; readonly node: P["menu"]; readonly offers: readonly P["offer"][] }
  | { readonly kind: "effect"; readonly node: P["place"] }
  | { readonly kind: "idle" };

/** `moving` lasts while conditions and values are being read. */
type Position<P extends Parts> = StopOf<P> | { readonly kind: "moving" };

/** What a runner takes over from a save. It stands at `stop`, or plays to where that function leads. */
export interface Resumed<P extends Parts> {
  readonly stop: StopOf<P> | (() => StopOf<P>);
  readonly prompt: P["line"] | undefined;
  /** Whether the save was made at a menu, whose prompt the callbacks then hear of first. */
  readonly wasAtMenu: boolean;
  readonly report: DialogRestoreReport | undefined;
  readonly serial: number;
  readonly history: readonly Said[];
}

const NO_CHOICES: readonly DialogChoice[] = [];
const FEWEST_REPEATS = 100_000;

const MOMENTS: Record<Position<Parts>["kind"], string> = {
  idle: "it is not running. Call start() first",
  line: "a line is showing. Call advance() or stop()",
  menu: "a menu is waiting. Call selectChoice() or stop()",
  effect: "a command or an Emit or Run step has not finished",
  moving: "it is reading a condition or a value",
};

/** A runner as development tools see it. */
export interface WatchedRunner {
  readonly runner: Conversation;
  readonly title: string;
  outline(): Outline;
}

const watchers = (): Set<(watched: WatchedRunner) => void> => new Set();

/** For development tools: hears of each conversation as it begins. */
export function observeConversations(watcher: (watched: WatchedRunner) => void): void {
  application.part(watchers).add(watcher);
}

/** What is the same for every kind of script: the signals, the callbacks, the history and the order of events. */
export abstract class Runner<P extends Parts = Parts> implements Conversation {
  onLine: Conversation["onLine"];
  onChoices: Conversation["onChoices"];
  onEnd: Conversation["onEnd"];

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

  protected readonly translate: DialogTranslator | undefined;
  /** The latest line, until a choice answers it. */
  protected prompt: P["line"] | undefined;
  protected serial = 0;
  protected log: Said[] = [];
  private readonly historyLimit: number;
  private readonly position = signal<Position<P>>({ kind: "idle" });
  private readonly turns: Turns;
  private report: DialogRestoreReport | undefined;
  private isAnnounced = false;
  /** Work that has to wait until the runner stands at a line, a menu or the end. */
  private postponed: (() => void) | undefined;

  /** `title` names the script in errors. */
  protected constructor(
    protected readonly title: string,
    settings: Settings,
  ) {
    ({ onLine: this.onLine, onChoices: this.onChoices, onEnd: this.onEnd, translate: this.translate } = settings);
    this.historyLimit = settings.historyLimit;
    const repeats = Math.max(FEWEST_REPEATS, settings.stepLimit);
    this.turns = new Turns(this, repeats, () => {
      this.stop();
      return new Error(
        `${title} was stopped: its onLine, onChoices or onEnd moved it on round a loop ${repeats} times without a ` +
          `pause. Give the loop a way out, or wait a moment in the callback.`,
      );
    });

    const { position } = this;
    const shown = computed(() => (["line", "menu"].includes(position.value.kind) ? this.prompt : undefined));
    this.line = computed(() => shown.value && this.showLine(shown.value, this.serial));
    this.choices = computed(() =>
      position.value.kind === "menu" ? position.value.offers.map((offer) => this.showOffer(offer)) : NO_CHOICES,
    );
    this.active = computed(() => position.value.kind !== "idle");
    this.waiting = computed(() => position.value.kind === "effect");
    this.history = computed(() => position.value && this.log.map((said) => this.showSaid(said)));
    this.node = computed(() => {
      const at = position.value;
      if (at.kind === "idle" || at.kind === "moving") return undefined;
      return this.nodeOf(at.kind === "line" ? at.line.node : at.node);
    });
  }

  /** Set if the latest `restore` or `load` could not resume where the save was made. */
  get restoreReport(): DialogRestoreReport | undefined {
    return this.report;
  }

  abstract start(at?: string): void;
  abstract save(): DialogSave;
  abstract load(save: unknown): void;

  /** Leaves the waiting line. */
  advance(): void {
    const { line } = this.expect("line", "advance");
    this.turns.take(() => this.play(() => this.after(line.node)));
  }

  /** Picks a choice by its index in `choices`. */
  selectChoice(index: number): void {
    const { offers } = this.expect("menu", "select a choice");
    const offer = Number.isInteger(index) ? offers[index] : undefined;
    if (!offer?.enabled) {
      const reason = offer ? "it is greyed out" : `the menu has choices 0 to ${offers.length - 1}`;
      throw new RangeError(`${this.title} cannot select choice ${describe(index)}: ${reason}.`);
    }
    this.turns.take(() => {
      this.prompt = undefined;
      this.record({ kind: "choice", text: offer.text });
      this.play(() => this.pick(offer));
    });
  }

  /** Ends the dialog, if it is running. */
  stop(): void {
    if (this.active.peek()) this.turns.take(() => this.arrive({ kind: "idle" }));
  }

  protected abstract after(place: P["place"] | P["line"]["node"]): StopOf<P>;
  protected abstract pick(offer: P["offer"]): StopOf<P>;
  /** Carries out an effect. A promise holds the runner. */
  protected abstract perform(place: P["place"]): unknown;
  /** Hears that the runner has come to rest at a line, a menu or the end. */
  protected abstract rest(stop: StopOf<P>): void;
  protected abstract nodeOf(place: P["place"] | P["menu"] | P["line"]["node"]): string | undefined;
  protected abstract showLine(line: P["line"], serial: number): DialogLine;
  protected abstract showOffer(offer: P["offer"]): DialogChoice;
  protected abstract showSaid(said: Said): DialogHistoryEntry;
  protected abstract outline(): Outline;

  protected expectIdle(): void {
    this.expect("idle", "start");
  }

  protected begin(enter: () => StopOf<P>): void {
    this.turns.take(() => this.play(enter));
  }

  /** Where the runner stands, for a save. */
  protected currentStop(): StopOf<P> {
    const position = this.position.peek();
    if (position.kind === "moving") throw this.wrongMoment("be saved");
    return position;
  }

  /** Takes over a save. After an edit of the script, the callbacks do not hear again of what is still on show. */
  protected resume(read: () => Resumed<P>, isEdit = false): void {
    this.turns.take(() => {
      const { stop, prompt, wasAtMenu, report, serial, history } = read();
      this.serial = serial;
      this.log = history.slice(Math.max(0, history.length - this.historyLimit));
      this.prompt = prompt;
      if (!isEdit) this.report = report;
      if (report) warn(report.message);
      if (prompt && wasAtMenu && !isEdit) this.announceLine(prompt);
      if (typeof stop === "function") this.play(stop);
      else if (stop.kind === "idle" ? !this.active.peek() : isEdit) this.position.value = stop;
      else this.arrive(stop);
    });
  }

  /** Runs `work` now, or once the runner is no longer in the middle of a step. */
  protected whenResting(work: () => void): void {
    if (["moving", "effect"].includes(this.position.peek().kind)) this.postponed = work;
    else work();
  }

  private wrongMoment(action: string): Error {
    return new Error(`${this.title} cannot ${action}: ${MOMENTS[this.position.peek().kind]}.`);
  }

  private expect<Kind extends Position<P>["kind"]>(kind: Kind, action: string): Position<P> & { kind: Kind } {
    const position = this.position.peek();
    if (position.kind !== kind) throw this.wrongMoment(action);
    return position as Position<P> & { kind: Kind };
  }

  /** Plays until there is something to show or wait for. An error ends the dialog, so that nobody is stuck in it. */
  private play(seek: () => StopOf<P>): void {
    let mine: Position<P> = { kind: "moving" };
    const wasInterrupted = (): boolean => this.position.peek() !== mine;
    try {
      for (;;) {
        this.position.value = mine = { kind: "moving" };
        const stop = seek();
        if (wasInterrupted()) return;
        if (stop.kind !== "effect") return this.show(stop);
        this.position.value = mine = stop;
        const result = this.turns.own(() => this.perform(stop.node));
        if (isThenable(result)) return this.playAfter(result, stop);
        if (wasInterrupted()) return;
        seek = () => this.after(stop.node);
      }
    } catch (error) {
      if (!wasInterrupted()) this.arrive({ kind: "idle" });
      throw error;
    }
  }

  private playAfter(pending: PromiseLike<unknown>, stop: StopOf<P> & { kind: "effect" }): void {
    const isCurrent = (): boolean => this.position.peek() === stop;
    const resolved = (): void => {
      if (isCurrent()) this.turns.take(() => this.play(() => this.after(stop.node)), true);
    };
    const rejected = (error: unknown): void => {
      reportError(error);
      if (isCurrent()) this.stop();
    };
    this.announceStart();
    Promise.resolve(pending).then(resolved, rejected).catch(reportError);
  }

  private show(stop: StopOf<P>): void {
    if (stop.kind === "line") {
      this.serial++;
      this.prompt = stop.line;
      this.record(stop.line.said);
    }
    this.arrive(stop);
  }

  private arrive(stop: StopOf<P>): void {
    this.rest(stop);
    this.position.value = stop;
    if (stop.kind === "line") this.announceLine(stop.line);
    if (stop.kind === "menu") {
      this.turns.later(stop.node, () => this.onChoices?.(stop.offers.map((offer) => this.showOffer(offer))));
    }
    if (stop.kind === "idle") {
      this.prompt = undefined;
      this.isAnnounced = false;
      this.turns.later(undefined, () => this.onEnd?.());
    } else this.announceStart();
    const { postponed } = this;
    this.postponed = undefined;
    postponed?.();
  }

  private announceStart(): void {
    if (this.isAnnounced) return;
    this.isAnnounced = true;
    for (const watcher of application.part(watchers))
      watcher({ runner: this, title: this.title, outline: () => this.outline() });
  }

  private announceLine(line: P["line"]): void {
    const { serial } = this;
    this.turns.later(line.node, () => this.onLine?.(this.showLine(line, serial)));
  }

  private record(said: Said): void {
    if (this.log.push(said) > this.historyLimit) this.log.shift();
  }
}
