import { describe } from "../../common/describe.js";
import { type DialogSave, FORMAT, parseSave } from "../saves/format.js";
import { resume } from "../saves/positions.js";
import { missingBranch } from "../script/compile.js";
import { type DialogDefinition, scriptOf } from "../script/dialog.js";
import { type Outline, outlineOf } from "../script/outline.js";
import { readSource } from "../script/phrase.js";
import type { Script, StepNode } from "../script/tree.js";
import { DialogBusEvent } from "./events.js";
import { Flow } from "./flow.js";
import { type DialogRunnerOptions, settingsOf } from "./options.js";
import { ScriptRunner } from "./script-runner.js";
import {
  type DialogChoice,
  type DialogHistoryEntry,
  type DialogLine,
  type Offer,
  type ReachedLine,
  type Said,
  showLine,
  showOffer,
  showSaid,
} from "./shown.js";
import { type DialogState, Memory } from "./state.js";

/** Plays a dialog. It needs no engine. A call at the wrong moment throws and changes nothing. */
export class DialogRunner extends ScriptRunner {
  readonly dialog: DialogDefinition;
  protected readonly memory: Memory;
  protected readonly flow: Flow;
  private readonly script: Script;

  constructor(dialog: DialogDefinition, options: DialogRunnerOptions = {}) {
    const script = scriptOf(dialog);
    const settings = settingsOf(options, "DialogRunner", ["state"]);
    const { state = new Memory() } = options;
    if (!(state instanceof Memory)) {
      throw new TypeError(`The state of DialogRunner must be made by DialogState(), not ${describe(state)}.`);
    }
    super(`Dialog "${dialog.id}"`, settings);
    this.dialog = dialog;
    this.script = script;
    this.memory = state;
    this.flow = new Flow(script, state, settings.stepLimit, settings.seed);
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

  /** Begins a visit, at the first branch by default. Counts and once-only choices carry over from earlier visits. */
  start(branch: string = this.dialog.branches[0]): void {
    this.expectIdle();
    if (!this.script.branches.has(branch)) {
      throw new Error(`${this.title} has ${missingBranch(branch, this.dialog.branches)}`);
    }
    this.begin(() => {
      this.memory.countStart();
      return this.flow.seek(this.flow.enter(branch));
    });
  }

  /** The runner's progress as JSON data. A save made during an `Emit` or `Run` step resumes after that step. */
  save(): DialogSave {
    return this.saveAs(FORMAT, this.dialog.id);
  }

  /** Replaces the runner's progress with a save's. The callbacks hear of the restored line and choices. */
  load(save: unknown): void {
    const data = parseSave(save, this.dialog.id);
    this.resume(() => {
      this.memory.load(data.memory);
      return this.resumedAt(data, resume(this.script, data, this.memory));
    });
  }

  protected perform({ step }: StepNode): unknown {
    if (step.kind === "run") return step.code(this.memory);
    if (step.kind !== "emit") return;
    const data = readSource(step.data, this.memory);
    DialogBusEvent.publish({ type: "emitted", name: step.name, data, dialog: this.dialog.id });
  }

  protected showLine(line: ReachedLine, serial: number): DialogLine {
    return showLine(line, serial, this.translate);
  }

  protected showOffer(offer: Offer): DialogChoice {
    return showOffer(offer, this.translate);
  }

  protected showSaid(said: Said): DialogHistoryEntry {
    return showSaid(said, this.translate);
  }

  protected outline(): Outline {
    return outlineOf(this.script);
  }
}
