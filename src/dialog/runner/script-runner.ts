import { type SaveData, VERSION } from "../saves/format.js";
import { placeOf } from "../saves/places.js";
import { type Resumption, saveStop } from "../saves/positions.js";
import { type ScriptNode, branchOf, nodeAfter } from "../script/tree.js";
import { type Resumed, Runner } from "./base.js";
import type { Flow, ScriptParts, Stop } from "./flow.js";
import type { Offer } from "./shown.js";
import type { Memory } from "./state.js";

/** Plays a script that is a tree of steps, in which a save can find its place after an edit. */
export abstract class ScriptRunner extends Runner<ScriptParts> {
  protected abstract readonly memory: Memory;
  protected abstract readonly flow: Flow;

  protected after(node: ScriptNode): Stop {
    return this.flow.seek(nodeAfter(node));
  }

  protected pick({ choice }: Offer): Stop {
    return this.flow.seek(this.flow.pick(choice));
  }

  protected rest({ kind }: Stop): void {
    this.flow.rest();
    if (kind === "idle") this.flow.detours = [];
  }

  protected nodeOf(node: ScriptNode): string {
    return branchOf(node);
  }

  /** A copy of the runner's progress. */
  protected saveAs(format: string, dialog: string): SaveData {
    const save: SaveData = {
      format,
      version: VERSION,
      dialog,
      stop: saveStop(this.currentStop(), this.prompt),
      detours: this.flow.detours.map(placeOf),
      memory: this.memory.save(),
      seed: this.flow.seed,
      serial: this.serial,
      history: this.log,
    };
    return JSON.parse(JSON.stringify(save)) as SaveData;
  }

  /** Sets the flow to where a save was found in the script. */
  protected resumedAt(save: SaveData, { detours, stop, next, prompt, report }: Resumption): Resumed<ScriptParts> {
    this.flow.detours = detours;
    this.flow.seed = save.seed;
    this.flow.rest();
    const { serial, history } = save;
    const wasAtMenu = save.stop.kind === "menu";
    return { stop: stop ?? (() => this.flow.seek(next)), prompt, wasAtMenu, report, serial, history };
  }
}
