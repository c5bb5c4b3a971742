import { type ReadonlySignal, batch, computed, signal, untracked } from "@preact/signals-core";
import { describe } from "../../common/describe.js";
import { reportError, warn } from "../../common/report.js";
import { type DialogSave, FORMAT, type SaveData, VERSION, parseSave } from "../saves/format.js";
import { placeOf } from "../saves/places.js";
import { type DialogRestoreReport, resume, saveStop } from "../saves/positions.js";
import { missingBranch } from "../script/compile.js";
import { type DialogDefinition, scriptOf } from "../script/dialog.js";
import { readSource } from "../script/phrase.js";
import { type Script, type ScriptNode, type StepNode, nodeAfter } from "../script/tree.js";
import { DialogBusEvent } from "./events.js";
import { Flow, type Stop } from "./flow.js";
import { type DialogRunnerOptions, settingsOf } from "./options.js";
import {
  type DialogChoice,
  type DialogHistoryEntry,
  type DialogLine,
  type DialogTranslator,
  type ReachedLine,
  type Said,
  showLine,
  showOffer,
  showSaid,
} from "./shown.js";
import type { DialogState, Memory } from "./state.js";

/** `moving` lasts while conditions and values are being read. */
type Position = Stop | { readonly kind: "moving" };

const NO_CHOICES: readonly DialogChoice[] = [];

const MOMENTS: Record<Position["kind"], string> = {
  idle: "it is not running. Call start() first",
  line: "a line is showing. Call advance() or stop()",
  menu: "a menu is waiting. Call selectChoice() or stop()",
  effect: "an Emit or Run step has not finished",
  moving: "it is reading a condition or a value",
};

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** Plays a dialog. It needs no engine. A call at the wrong moment throws and changes nothing. */
export class DialogRunner {
  onLine: DialogRunnerOptions["onLine"];
  onChoices: DialogRunnerOptions["onChoices"];
  onEnd: DialogRunnerOptions["onEnd"];

  /** The line on show. It stays while the menu that follows it waits. */
  readonly line: ReadonlySignal<DialogLine | undefined>;
  /** The waiting menu. Empty while a line waits. */
  readonly choices: ReadonlySignal<readonly DialogChoice[]>;
  /** True from the start to the end. */
  readonly active: ReadonlySignal<boolean>;
  /** True while a `Run` step's promise is pending. */
  readonly waiting: ReadonlySignal<boolean>;
  /** The lines shown and the choices picked, oldest first. */
  readonly history: ReadonlySignal<readonly DialogHistoryEntry[]>;

  private readonly script: Script;
  private readonly memory: Memory;
  private readonly flow: Flow;
  private readonly translate: DialogTranslator | undefined;
  private readonly historyLimit: number;
  private readonly position = signal<Position>({ kind: "idle" });
  /** The latest line, until a choice answers it. */
  private prompt: ReachedLine | undefined;
  private serial = 0;
  private log: Said[] = [];
  private report: DialogRestoreReport | undefined;
  private callbacks: Array<() => void> = [];
  private busy = false;

  constructor(
    readonly dialog: DialogDefinition,
    options: DialogRunnerOptions = {},
  ) {
    this.script = scriptOf(dialog);
    const { state, seed, stepLimit, historyLimit } = settingsOf(options);
    this.memory = state;
    this.historyLimit = historyLimit;
    this.flow = new Flow(this.script, state, stepLimit, seed);
    ({ onLine: this.onLine, onChoices: this.onChoices, onEnd: this.onEnd, translate: this.translate } = options);

    const { position, translate } = this;
    const shown = computed(() => (["line", "menu"].includes(position.value.kind) ? this.prompt : undefined));
    this.line = computed(() => shown.value && showLine(shown.value, this.serial, translate));
    this.choices = computed(() =>
      position.value.kind === "menu" ? position.value.offers.map((offer) => showOffer(offer, translate)) : NO_CHOICES,
    );
    this.active = computed(() => position.value.kind !== "idle");
    this.waiting = computed(() => position.value.kind === "effect");
    this.history = computed(() => position.value && this.log.map((said) => showSaid(said, translate)));
  }

  /** A new runner at the line or menu where a save was made. See `load`. */
  static restore(dialog: DialogDefinition, save: unknown, options?: DialogRunnerOptions): DialogRunner {
    const runner = new DialogRunner(dialog, options);
    runner.load(save);
    return runner;
  }

  get state(): DialogState {
    return this.memory;
  }

  /** Set if the latest `restore` or `load` had to go back to the start of a branch. */
  get restoreReport(): DialogRestoreReport | undefined {
    return this.report;
  }

  /** Begins a visit, at the first branch by default. Counts and once-only choices carry over from earlier visits. */
  start(branch: string = this.dialog.branches[0]): void {
    this.expect("idle", "start");
    if (!this.script.branches.has(branch)) {
      throw new Error(`Dialog "${this.dialog.id}" has ${missingBranch(branch, this.dialog.branches)}`);
    }
    this.transact(() => {
      this.memory.countStart();
      this.play(this.flow.enter(branch));
    });
  }

  /** Leaves the waiting line. */
  advance(): void {
    const { line } = this.expect("line", "advance");
    this.transact(() => this.play(nodeAfter(line.node)));
  }

  /** Picks a choice by its index in `choices`. */
  selectChoice(index: number): void {
    const { offers } = this.expect("menu", "select a choice");
    const offer = Number.isInteger(index) ? offers[index] : undefined;
    if (!offer?.enabled) {
      const reason = offer ? "it is greyed out" : `the menu has choices 0 to ${offers.length - 1}`;
      throw new RangeError(`Dialog "${this.dialog.id}" cannot select choice ${describe(index)}: ${reason}.`);
    }
    this.transact(() => {
      this.prompt = undefined;
      this.record({ kind: "choice", text: offer.text });
      this.play(this.flow.pick(offer.choice));
    });
  }

  /** Ends the dialog, if it is running. */
  stop(): void {
    if (this.active.peek()) this.transact(() => this.arrive({ kind: "idle" }));
  }

  /** The runner's progress as JSON data. A save made during an `Emit` or `Run` step resumes after that step. */
  save(): DialogSave {
    const position = this.position.peek();
    if (position.kind === "moving") throw this.wrongMoment("be saved");
    const save: SaveData = {
      format: FORMAT,
      version: VERSION,
      dialog: this.dialog.id,
      stop: saveStop(position, this.prompt),
      detours: this.flow.detours.map(placeOf),
      memory: this.memory.save(),
      seed: this.flow.seed,
      serial: this.serial,
      history: this.log,
    };
    return JSON.parse(JSON.stringify(save)) as DialogSave;
  }

  /** Replaces the runner's progress with a save's. The callbacks hear of the restored line and choices. */
  load(save: unknown): void {
    const data = parseSave(save, this.dialog.id);
    this.transact(() => {
      this.memory.load(data.memory);
      const { detours, stop, next, prompt, report } = resume(this.script, data, this.memory);
      this.flow.detours = detours;
      this.flow.seed = data.seed;
      this.flow.rest();
      this.serial = data.serial;
      this.log = data.history.slice(Math.max(0, data.history.length - this.historyLimit));
      this.prompt = prompt;
      this.report = report;
      if (report) warn(report.message);
      if (prompt && data.stop.kind === "menu") this.announceLine(prompt);
      if (!stop) this.play(next);
      else if (stop.kind === "idle" && !this.active.peek()) this.position.value = stop;
      else this.arrive(stop);
    });
  }

  private wrongMoment(action: string): Error {
    return new Error(`Dialog "${this.dialog.id}" cannot ${action}: ${MOMENTS[this.position.peek().kind]}.`);
  }

  private expect<Kind extends Position["kind"]>(kind: Kind, action: string): Position & { kind: Kind } {
    const position = this.position.peek();
    if (position.kind !== kind) throw this.wrongMoment(action);
    return position as Position & { kind: Kind };
  }

  /** Makes a change as one batch. Only the outermost call runs callbacks, so calls from them never pile up. */
  private transact(change: () => void): void {
    const run = (): void => batch(() => untracked(change));
    if (this.busy) return run();
    this.busy = true;
    const errors: unknown[] = [];
    for (let due = [run]; due.length > 0; due = this.callbacks.splice(0)) {
      for (const task of due) {
        try {
          untracked(task);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    this.busy = false;
    errors.slice(1).forEach(reportError);
    if (errors.length > 0) throw errors[0];
  }

  /** Plays until there is something to show or wait for. An error ends the dialog, so that nobody is stuck in it. */
  private play(node: ScriptNode | undefined): void {
    let mine: Position = { kind: "moving" };
    const wasInterrupted = (): boolean => this.position.peek() !== mine;
    try {
      for (;;) {
        this.position.value = mine = { kind: "moving" };
        const stop = this.flow.seek(node);
        if (wasInterrupted()) return;
        if (stop.kind !== "effect") return this.show(stop);
        this.position.value = mine = stop;
        const result = this.perform(stop.node);
        if (isThenable(result)) return this.playAfter(result, stop);
        if (wasInterrupted()) return;
        node = nodeAfter(stop.node);
      }
    } catch (error) {
      if (!wasInterrupted()) this.arrive({ kind: "idle" });
      throw error;
    }
  }

  private perform({ step }: StepNode): unknown {
    if (step.kind === "run") return step.code(this.memory);
    if (step.kind !== "emit") return;
    const data = readSource(step.data, this.memory);
    DialogBusEvent.publish({ type: "emitted", name: step.name, data, dialog: this.dialog.id });
  }

  private playAfter(pending: PromiseLike<unknown>, stop: Stop & { kind: "effect" }): void {
    const isCurrent = (): boolean => this.position.peek() === stop;
    const resolved = (): void => {
      if (isCurrent()) this.transact(() => this.play(nodeAfter(stop.node)));
    };
    const rejected = (error: unknown): void => {
      reportError(error);
      if (isCurrent()) this.stop();
    };
    Promise.resolve(pending).then(resolved, rejected).catch(reportError);
  }

  private show(stop: Stop): void {
    if (stop.kind === "line") {
      this.serial++;
      this.prompt = stop.line;
      this.record(stop.line.said);
    }
    this.arrive(stop);
  }

  private arrive(stop: Stop): void {
    this.flow.rest();
    this.position.value = stop;
    if (stop.kind === "line") this.announceLine(stop.line);
    if (stop.kind === "menu") {
      this.callbacks.push(() => this.onChoices?.(stop.offers.map((offer) => showOffer(offer, this.translate))));
    }
    if (stop.kind === "idle") {
      this.prompt = undefined;
      this.flow.detours = [];
      this.callbacks.push(() => this.onEnd?.());
    }
  }

  private announceLine(line: ReachedLine): void {
    const { serial } = this;
    this.callbacks.push(() => this.onLine?.(showLine(line, serial, this.translate)));
  }

  private record(said: Said): void {
    if (this.log.push(said) > this.historyLimit) this.log.shift();
  }
}
