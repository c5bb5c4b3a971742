import type { ReadonlySignal } from "@preact/signals-core";
import { didYouMean } from "../../../common/suggest.js";
import {
  Flow,
  type MenuNode,
  type Offer,
  type ScriptNode,
  type StepNode,
  type Stop,
  firstNode,
  isLine,
  isMenu,
  nodeAfter,
  reachLine,
  utter,
} from "../../../dialog/internal.js";
import type { Arm, YarnNode } from "../format/syntax.js";
import { located } from "./evaluator.js";
import type { YarnMemory } from "./memory.js";
import { type YarnSaliency, mostSalient } from "./saliency.js";
import type { Tree } from "./tree.js";
import type { Variables } from "./variables.js";

export interface FlowParts {
  readonly memory: YarnMemory;
  readonly variables: Variables;
  readonly saliency: ReadonlySignal<YarnSaliency>;
  readonly stepLimit: number;
}

export const visitKey = (title: string): string => `visited/${title}`;

/** Follows one version of a Yarn program from one stop to the next. */
export class YarnFlow extends Flow {
  constructor(
    readonly tree: Tree,
    private readonly parts: FlowParts,
    seed: number,
  ) {
    super(tree.script, parts.memory, parts.stepLimit, seed);
  }

  /** Yarn counts a visit when the node is left. */
  override enter(title: string): ScriptNode | undefined {
    const { branches } = this.tree.script;
    const block = branches.get(title);
    if (block) return block.nodes[0];
    throw new Error(`There is no node "${title}".${didYouMean(title, branches.keys())}`);
  }

  override seek(node: ScriptNode | undefined): Stop {
    for (;;) {
      while (!node && this.detours.length > 0) node = nodeAfter(this.detours.pop());
      if (!node) return { kind: "idle" };
      this.countStep(node);
      if (isMenu(node)) {
        const offers = this.optionsOf(node);
        if (offers.some((offer) => offer.enabled)) return { kind: "menu", node, offers };
        node = nodeAfter(node);
      } else if (this.tree.sources.get(node.step)?.statement.kind === "command") return { kind: "effect", node };
      else if (isLine(node)) return { kind: "line", line: reachLine(node, this.parts.memory) };
      else node = this.run(node);
    }
  }

  hasContent(title: string): boolean {
    return this.tree.program.nodes.get(title)?.some((node) => this.mayPlay(node, node)) ?? false;
  }

  private playsOf(arm: Arm): number {
    return this.parts.memory.tally(this.tree.keys.get(arm) ?? "");
  }

  private holds({ tests }: Arm, file: string): boolean {
    return tests.every((test) => this.parts.memory.evaluator.evaluate(test, file));
  }

  private mayPlay(arm: Arm | YarnNode, around: YarnNode): boolean {
    return !(arm.once && this.playsOf(arm) > 0) && this.holds(arm, "file" in arm ? arm.file : around.file);
  }

  private optionsOf(menu: MenuNode): Offer[] {
    const { memory } = this.parts;
    return menu.choices.flatMap((choice) => {
      const { option, node } = this.tree.sources.get(choice.step) ?? {};
      if (!option || !node || !choice.step.text) return [];
      const enabled = !(option.once && memory.counts.has(choice.memoryKey)) && this.holds(option, node.file);
      return { choice, text: utter(choice.id, choice.step.text, memory), enabled };
    });
  }

  private choose(kind: "if" | "group", arms: readonly Arm[], node: YarnNode): number {
    const mayPlay = (arm: Arm): boolean => this.mayPlay(arm, node);
    const strategy = this.parts.saliency.peek();
    const arm =
      kind === "if"
        ? arms.find(mayPlay)
        : mostSalient(
            arms.filter(mayPlay),
            strategy,
            (each) => this.playsOf(each),
            () => this.random(),
          );
    const key = arm && this.tree.keys.get(arm);
    if (key) this.parts.memory.count(key);
    return arm ? arms.indexOf(arm) : -1;
  }

  private leave(at: ScriptNode): void {
    const node = this.tree.sources.get(at.step)?.node;
    if (!node || node.headers.tracking === "never") return;
    const { title, headers } = node;
    this.parts.memory.count(visitKey(title));
    if (headers.subtitle) this.parts.memory.count(visitKey(`${title}.${headers.subtitle}`));
  }

  private run(at: StepNode): ScriptNode | undefined {
    const source = this.tree.sources.get(at.step);
    if (!source) return nodeAfter(at);
    const { statement, node } = source;
    const { file } = node;
    const { evaluator } = this.parts.memory;
    switch (statement.kind) {
      case "if":
      case "group": {
        const arm = at.arms[this.choose(statement.kind, statement.arms, node)];
        return arm ? firstNode(arm) : nodeAfter(at);
      }
      case "set": {
        const { variable, value } = statement;
        located(file, variable, () => this.parts.variables.set(variable.name, evaluator.evaluate(value, file)));
        return nodeAfter(at);
      }
      case "call":
        located(file, statement.call, () => evaluator.call(statement.call, file));
        return nodeAfter(at);
      case "detour":
      case "jump": {
        const { target } = statement;
        const next = located(file, target, () => this.enter(String(evaluator.evaluate(target, file))));
        if (statement.kind === "detour") this.detours.push(at);
        else this.unwind(at);
        return next;
      }
      case "stop":
        return void this.unwind(at);
      default:
        return void this.leave(at);
    }
  }

  /** Leaves a node and all that made a detour to it. */
  private unwind(at: ScriptNode): void {
    for (const each of [at, ...this.detours.splice(0)]) this.leave(each);
  }
}
