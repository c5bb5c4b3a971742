import type { ChoiceStep, DialogStep, LineStep } from "./steps.js";

/** The steps of a branch, a choice or one arm of a `When` or a variation. */
export interface Block {
  readonly nodes: ScriptNode[];
  /** The step that holds this block. The script goes on after it when the block runs out. */
  readonly parent?: ScriptNode;
  readonly passage: Passage;
}

/** All that a branch or a choice holds outside its own menus' choices, in reading order. Saves count places in it. */
export interface Passage {
  readonly branch: string;
  readonly owner?: ChoiceEntry;
  readonly marks: Mark[];
}

/** A step of a passage, or the edge of an arm, which has no node. */
export interface Mark {
  /** Says what the step is, whatever its position. Steps that read the same share a key. */
  key: string;
  readonly node?: ScriptNode;
}

interface Located {
  readonly block: Block;
  readonly index: number;
  /** The index of its mark in the passage. */
  readonly mark: number;
}

export interface StepNode<Step = Exclude<DialogStep, ChoiceStep>> extends Located {
  readonly step: Step;
  readonly arms: Block[];
  /** A line's translation id, or the name under which a sequence or cycle is counted. */
  id: string;
}

export interface MenuNode extends Located {
  readonly step: { readonly kind: "menu" };
  readonly choices: ChoiceEntry[];
}

export type ScriptNode = StepNode | MenuNode;
export type LineNode = StepNode<LineStep>;

export interface ChoiceEntry {
  readonly step: ChoiceStep;
  readonly menu: MenuNode;
  /** Its translation id. */
  readonly id: string;
  /** Unique in its menu. */
  key: string;
  /** The name under which a once-only choice is remembered. */
  memoryKey: string;
  body: Block;
}

export interface Script {
  readonly id: string;
  readonly branches: ReadonlyMap<string, Block>;
  /** The lines whose writer gave them an id. */
  readonly linesById: ReadonlyMap<string, LineNode>;
}

export const isMenu = (node: ScriptNode): node is MenuNode => node.step.kind === "menu";
export const isLine = (node: ScriptNode): node is LineNode => node.step.kind === "line";
export const branchOf = (node: ScriptNode): string => node.block.passage.branch;

/** The step that plays after this one is through, or nothing at the end of its branch. */
export function nodeAfter(node: ScriptNode | undefined): ScriptNode | undefined {
  while (node && node.index + 1 === node.block.nodes.length) node = node.block.parent;
  return node?.block.nodes[node.index + 1];
}

/** The step that plays on entering a block. */
export function firstNode(block: Block): ScriptNode | undefined {
  return block.nodes[0] ?? nodeAfter(block.parent);
}

/** Calls `visit` with each step and choice under a block, in reading order. */
export function walk(block: Block, visit: (item: StepNode | ChoiceEntry) => void): void {
  for (const node of block.nodes) {
    if (isMenu(node)) {
      for (const choice of node.choices) {
        visit(choice);
        walk(choice.body, visit);
      }
    } else {
      visit(node);
      for (const arm of node.arms) walk(arm, visit);
    }
  }
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
