import { didYouMean, listChoices } from "../../common/suggest.js";
import { hash } from "./hash.js";
import type { ChoiceStep, DialogBranch, DialogStep } from "./steps.js";
import {
  type Block,
  type ChoiceEntry,
  type LineNode,
  type MenuNode,
  type Passage,
  type Script,
  type ScriptNode,
  type StepNode,
  groupBy,
  isLine,
} from "./tree.js";

const DEEPEST = 100;

/** Keys that say nothing of their step start with this, so that saves never take their bearings from them. */
export const FEATURELESS = "~";

export function digestOf(passage: Passage): string {
  return hash(passage.marks.map((mark) => mark.key));
}

export function missingBranch(name: string, branches: Iterable<string>): string {
  const names = [...branches];
  return `no branch "${name}".${didYouMean(name, names) || ` It has ${listChoices(names)}.`}`;
}

/** Numbers the items that share a name. The count is part of it, so that none inherits the name of a deleted twin. */
function numberTwins<T>(items: T[], nameOf: (item: T) => string, rename: (item: T, name: string) => void): void {
  for (const [name, twins] of groupBy(items, nameOf)) {
    twins.forEach((twin, at) => rename(twin, twins.length === 1 ? name : `${name}/${at + 1}of${twins.length}`));
  }
}

/** Links a dialog's steps, checks them, and gives each the keys by which saves and translations find it. */
class Compiler {
  readonly linesById = new Map<string, LineNode>();
  private readonly givenIds = new Set<string>();
  private remembered: Array<{ name: string; rename: (name: string) => void }> = [];

  constructor(
    private readonly dialog: string,
    private readonly branchNames: ReadonlySet<string>,
  ) {}

  branch({ name, steps }: DialogBranch): Block {
    this.remembered = [];
    const block = this.block(steps, { branch: name, marks: [] }, undefined, 0);
    numberTwins(
      this.remembered,
      (item) => hash([name, item.name]),
      (item, key) => item.rename(key),
    );
    return block;
  }

  private fail(passage: Passage, problem: string): never {
    throw new Error(`Dialog "${this.dialog}", branch "${passage.branch}": ${problem}`);
  }

  private block(steps: readonly DialogStep[], passage: Passage, parent: ScriptNode | undefined, depth: number): Block {
    if (depth > DEEPEST) this.fail(passage, `steps nest more than ${DEEPEST} deep. Move some to a Branch.`);
    const block: Block = { nodes: [], parent, passage };
    let choices: ChoiceStep[] = [];
    steps.forEach((step, at) => {
      if ("id" in step && step.id !== undefined) {
        if (this.givenIds.has(step.id)) this.fail(passage, `the id "${step.id}" is used twice.`);
        this.givenIds.add(step.id);
      }
      if (step.kind !== "choice") return this.step(step, block, depth);
      choices.push(step);
      if (steps[at + 1]?.kind === "choice") return;
      this.menu(choices, block, depth);
      choices = [];
    });
    return block;
  }

  private step(step: StepNode["step"], block: Block, depth: number): void {
    const { passage } = block;
    const node: StepNode = { step, block, index: block.nodes.length, mark: passage.marks.length, arms: [], id: "" };
    block.nodes.push(node);
    passage.marks.push({ key: this.keyOf(node), node });
    if (!("arms" in step)) return;

    for (const arm of step.arms) {
      node.arms.push(this.block(arm, passage, node, depth + 1));
      passage.marks.push({ key: FEATURELESS });
    }
    if (step.kind !== "sequence" && step.kind !== "cycle") return;
    const opening = passage.marks[node.mark + 1].key;
    if (step.id !== undefined) node.id = `#${step.id}`;
    else this.remembered.push({ name: step.kind + opening, rename: (name) => (node.id = name) });
  }

  private keyOf(node: StepNode): string {
    const { step, block } = node;
    if (isLine(node)) {
      const { id, speaker, text } = node.step;
      const content = hash(["line", speaker?.id ?? "", text.template]);
      node.id = id ?? `${this.dialog}.${content}`;
      if (id !== undefined) this.linesById.set(id, node);
      return id === undefined ? content : `#${id}`;
    }
    if (step.kind === "jump" || step.kind === "detour") {
      if (this.branchNames.has(step.target)) return hash([step.kind, step.target]);
      const builder = step.kind === "jump" ? "Jump" : "Detour";
      this.fail(block.passage, `${builder} finds ${missingBranch(step.target, this.branchNames)}`);
    }
    return step.kind === "emit" ? hash([step.kind, step.name]) : FEATURELESS + step.kind;
  }

  private menu(steps: readonly ChoiceStep[], block: Block, depth: number): void {
    const { passage } = block;
    if (steps.filter((step) => !step.text).length > 1) this.fail(passage, "a menu has more than one Fallback.");
    const index = block.nodes.length;
    const menu: MenuNode = { step: { kind: "menu" }, block, index, mark: passage.marks.length, choices: [] };
    block.nodes.push(menu);
    for (const step of steps) menu.choices.push(this.choice(step, menu, depth));

    // Choices that read the same are told apart by what follows them, and by position only as a last resort.
    for (const twins of groupBy(menu.choices, (choice) => choice.key).values()) {
      if (twins.length > 1) for (const twin of twins) twin.key = hash([twin.key, digestOf(twin.body.passage)]);
    }
    numberTwins(
      menu.choices,
      (choice) => choice.key,
      (choice, key) => (choice.key = key),
    );
    for (const choice of menu.choices) {
      if (!choice.step.once || choice.step.id !== undefined) continue;
      this.remembered.push({ name: choice.key, rename: (name) => (choice.memoryKey = name) });
    }
    passage.marks.push({ key: hash(menu.choices.map((choice) => choice.key).sort()), node: menu });
  }

  private choice(step: ChoiceStep, menu: MenuNode, depth: number): ChoiceEntry {
    const content = hash(step.text ? ["choice", step.text.template] : ["fallback"]);
    const key = step.id === undefined ? content : `#${step.id}`;
    const id = step.id ?? `${this.dialog}.${content}`;
    const choice: ChoiceEntry = { step, menu, id, key, memoryKey: key, body: menu.block };
    const passage = { branch: menu.block.passage.branch, owner: choice, marks: [] };
    choice.body = this.block(step.body, passage, menu, depth + 1);
    return choice;
  }
}

export function compile(id: string, branches: readonly DialogBranch[]): Script {
  const names = new Set<string>();
  for (const { name } of branches) {
    if (names.has(name)) throw new Error(`Dialog "${id}" has two branches named "${name}". Rename one.`);
    names.add(name);
  }
  const compiler = new Compiler(id, names);
  const blocks = new Map(branches.map((branch) => [branch.name, compiler.branch(branch)]));
  return { id, branches: blocks, linesById: compiler.linesById };
}
