import { listChoices } from "../../common/suggest.js";
import { readSource } from "../script/phrase.js";
import type { VariationStep } from "../script/steps.js";
import {
  type ChoiceEntry,
  type MenuNode,
  type Script,
  type ScriptNode,
  type StepNode,
  branchOf,
  firstNode,
  isLine,
  isMenu,
  nodeAfter,
} from "../script/tree.js";
import { checkWeight } from "../script/variations.js";
import type { StopOf } from "./base.js";
import { type Offer, type ReachedLine, reachLine } from "./shown.js";
import type { Memory } from "./state.js";
import { utter } from "./utterance.js";

export interface ScriptParts {
  readonly place: StepNode;
  readonly menu: MenuNode;
  readonly line: ReachedLine;
  readonly offer: Offer;
}

export type Stop = StopOf<ScriptParts>;

/** Follows a script from one stop to the next. It causes nothing outside the dialog. */
export class Flow {
  /** The `Detour` steps to come back to, innermost last. */
  detours: ScriptNode[] = [];
  private readonly passed = new Set<ScriptNode>();
  private readonly cycle = new Set<string>();
  private repeats = 0;

  constructor(
    private readonly script: Script,
    private readonly memory: Memory,
    private readonly stepLimit: number,
    public seed: number,
  ) {}

  /** Gives the step limit a fresh start. */
  rest(): void {
    this.passed.clear();
    this.cycle.clear();
    this.repeats = 0;
  }

  enter(branch: string): ScriptNode | undefined {
    this.memory.countVisit(branch);
    return this.script.branches.get(branch)?.nodes[0];
  }

  pick(choice: ChoiceEntry): ScriptNode | undefined {
    if (choice.step.once) this.memory.counts.set(choice.memoryKey, 1);
    return firstNode(choice.body);
  }

  /** Plays from `node`, or from the end of a branch. */
  seek(node: ScriptNode | undefined): Stop {
    for (;;) {
      while (!node && this.detours.length > 0) node = nodeAfter(this.detours.pop());
      if (!node) return { kind: "idle" };
      this.countStep(node);
      if (isMenu(node)) {
        const offers = this.offersOf(node);
        if (offers.some((offer) => offer.enabled)) return { kind: "menu", node, offers };
        const fallback: ChoiceEntry | undefined = node.choices.find((choice) => !choice.step.text);
        node = fallback ? this.pick(fallback) : nodeAfter(node);
      } else if (node.step.kind === "emit" || node.step.kind === "run") {
        return { kind: "effect", node };
      } else if (isLine(node)) {
        return { kind: "line", line: reachLine(node, this.memory) };
      } else {
        node = this.pass(node);
      }
    }
  }

  /** From 0 up to 1. It is a counter put through an integer hash, so that the whole generator is one number in a save. */
  random(): number {
    let bits = (this.seed = (this.seed + 0x9e3779b9) >>> 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Only repeated steps count, so no script without a cycle is too long. */
  protected countStep(node: ScriptNode): void {
    if (!this.passed.has(node)) return void this.passed.add(node);
    // Early repeats may belong to a loop that ended by itself.
    if (++this.repeats > this.stepLimit / 2) this.cycle.add(branchOf(node));
    if (this.repeats <= this.stepLimit) return;
    throw new Error(
      `Dialog "${this.script.id}" hit its step limit: it repeated ${this.stepLimit} steps without showing a line or ` +
        `a menu. The cycle runs through ${listChoices([...this.cycle].sort())}. Give it a way out, or raise stepLimit.`,
    );
  }

  private pass(node: StepNode): ScriptNode | undefined {
    const { step } = node;
    if (step.kind === "when") return firstNode(node.arms[readSource(step.condition, this.memory) ? 0 : 1]);
    if ("arms" in step) {
      const arm = node.arms[step.kind === "random" ? this.draw(step) : this.takeTurn(node)];
      return arm ? firstNode(arm) : nodeAfter(node);
    }
    if (step.kind === "detour") this.detours.push(node);
    if (step.kind === "end") this.detours = [];
    return "target" in step ? this.enter(step.target) : undefined;
  }

  private takeTurn({ id, step, arms }: StepNode): number {
    const turn = this.memory.counts.get(id) ?? 0;
    this.memory.counts.set(id, turn + 1);
    return step.kind === "cycle" ? turn % arms.length : Math.min(turn, arms.length - 1);
  }

  /** The index of a random alternative, or -1 when every weight is 0. */
  private draw(step: VariationStep): number {
    let total = 0;
    const bounds = step.weights.map((weight) => (total += checkWeight(readSource(weight, this.memory))));
    const drawn = this.random() * total;
    return bounds.findIndex((bound) => drawn < bound);
  }

  private offersOf(menu: MenuNode): Offer[] {
    const { memory } = this;
    const offers = menu.choices.flatMap((choice) => {
      const { text, once, when = true, enabled = true } = choice.step;
      if (!text || (once && memory.counts.has(choice.memoryKey)) || !readSource(when, memory)) return [];
      return { choice, text: utter(choice.id, text, memory), enabled: Boolean(readSource(enabled, memory)) };
    });
    const usual = offers.filter((offer) => !offer.choice.step.fallback);
    return usual.some((offer) => offer.enabled) ? usual : offers;
  }
}
