// Brings a parent's real children in line with a run.
import { STRETCH, prepareChildren, whenQuiet } from "../godot/internal.js";
import { isAlive, type Node } from "../godot/index.js";
import { batch } from "../reactive/index.js";
import { afterEffects } from "./after-effects.js";
import { NodeScope, makeRoom } from "./object-scope.js";
import type { Entry, Run } from "./run.js";

const NONE: ReadonlySet<NodeScope> = new Set();

/** Users may have freed a node, or taken it elsewhere. */
function isIn(parent: Node, leaf: NodeScope): boolean {
  return leaf.isAttached && !leaf.ended && leaf.object.getParent() === parent;
}

const isAnchor = (parent: Node, leaf: NodeScope): boolean => !leaf.isMisplaced && isIn(parent, leaf);

/** The first node that is really in the parent, going one way from `start` inclusive. */
function findLeaf(parent: Node, start: Entry | undefined, backwards: boolean): Node | undefined {
  for (let entry = start; entry; entry = backwards ? entry.previousEntry : entry.nextEntry) {
    if (entry instanceof NodeScope) {
      if (isAnchor(parent, entry)) return entry.object;
    } else {
      const found = findLeaf(parent, backwards ? entry.last : entry.first, backwards);
      if (found) return found;
    }
  }
  return undefined;
}

/** The nearest node outside `run`, looking no further up than the runs that `within` contains. */
function neighbour(parent: Node, run: Run, backwards: boolean, within?: Run): Node | undefined {
  for (let level: Run | undefined = run; level && level !== within; level = level.owner) {
    const found = findLeaf(parent, backwards ? level.previousEntry : level.nextEntry, backwards);
    if (found) return found;
  }
  return undefined;
}

/** Where the nodes of a run go when none of them is in the parent yet. */
function indexOfEmpty(parent: Node, run: Run): number {
  let top = run;
  while (top.leader === undefined && top.owner) top = top.owner;
  const before = neighbour(parent, run, true, top);
  if (before) return before.getIndex() + 1;
  const after = neighbour(parent, run, false, top);
  if (after) return after.getIndex();

  const { leader } = top;
  const earlierMount = neighbour(parent, top, true);
  const anchors = [earlierMount, leader && isAlive(leader) && leader.getParent() === parent ? leader : undefined];
  const index = Math.max(...anchors.map((anchor) => (anchor ? anchor.getIndex() + 1 : 0)));
  if (index > 0 || leader === null) return index;
  return neighbour(parent, top, false)?.getIndex() ?? parent.getChildCount();
}

function indexFor(
  parent: Node,
  run: Run,
  leaves: readonly NodeScope[],
  at: number,
  moving: ReadonlySet<NodeScope>,
): number {
  for (let earlier = at - 1; earlier >= 0; earlier--) {
    if (isAnchor(parent, leaves[earlier])) return leaves[earlier].object.getIndex() + 1;
  }
  for (let later = at + 1; later < leaves.length; later++) {
    if (!moving.has(leaves[later]) && isAnchor(parent, leaves[later])) return leaves[later].object.getIndex();
  }
  return indexOfEmpty(parent, run);
}

/** The engine renamed the node if the one that it replaces was still there. */
function reclaimName({ ended, name, object }: NodeScope): void {
  if (!ended && name && object.name.startsWith("@") && !object.getParent()?.hasNode(name)) object.name = name;
}

/** Adds the nodes of a run that are not in the parent yet, and moves those in `moving`. No other node is touched. */
export function arrange(run: Run, moving: ReadonlySet<NodeScope> = NONE): void {
  const parent = run.parent;
  if (!parent) return;
  const hasRoom = makeRoom();
  const leaves = run.leaves();
  let index: number | undefined;
  let childCount: number | undefined;
  leaves.forEach((leaf, at) => {
    if (at % STRETCH === 0) prepareChildren(leaves, at);
    const node = leaf.object;
    if (leaf.ended) return;
    if (leaf.isAttached && !((leaf.isMisplaced || moving.has(leaf)) && isIn(parent, leaf)))
      return void (index = undefined);
    index ??= indexFor(parent, run, leaves, at, moving);
    if (leaf.isMisplaced) leaf.isMisplaced = false;
    if (leaf.isAttached) {
      const from = node.getIndex();
      if (from < index) index--;
      if (from !== index) parent.moveChild(node, index);
    } else {
      childCount ??= parent.getChildCount();
      leaf.attachTo(parent);
      if (!hasRoom) whenQuiet(() => reclaimName(leaf));
      if (index !== childCount++ && isIn(parent, leaf)) parent.moveChild(node, index);
    }
    index++;
  });
}

const unordered: Run[] = [];
const waitingForOrder: (() => void)[] = [];

function putInOrder(): void {
  for (const run of unordered.splice(0)) if (run.parent && isAlive(run.parent)) arrange(run);
  for (const work of waitingForOrder.splice(0)) whenQuiet(work);
}

/** Runs `work` at a quiet moment at which the nodes of new branches are in their order. */
export function whenArranged(work: () => void): void {
  whenQuiet(() => (unordered.length > 0 ? waitingForOrder.push(work) : work()));
}

/**
 * Adds the nodes of a run at once, and puts them in order when the other effects of this change have run. After each
 * removal the engine sorts all of a parent's children to tell one index, so branches must not ask it one by one.
 */
export function arrangeSoon(run: Run): void {
  const parent = run.parent;
  if (!parent) return;
  const hasRoom = makeRoom();
  batch(() => {
    if (unordered.length === 0) afterEffects(() => whenQuiet(putInOrder));
    unordered.push(run);
    for (const leaf of run.leaves()) {
      if (leaf.ended || leaf.isAttached) continue;
      leaf.isMisplaced = true;
      leaf.attachTo(parent);
      if (!hasRoom) whenQuiet(() => reclaimName(leaf));
    }
  });
}

/** Arranging a part by itself costs a few engine calls, about as much as passing over this many nodes. */
const NODES_WORTH_A_PART = 16;

/** As `arrange`, where only `changed`, which are in order, may be new or out of place among the `count` parts of `run`. */
export function arrangeParts(run: Run, changed: readonly Run[], count: number, moving: ReadonlySet<NodeScope>): void {
  if (changed.length === 0 || !run.parent) return;
  // A part goes behind the node before it, so the first part needs one.
  const isFew = changed.length * NODES_WORTH_A_PART < count;
  if (isFew && neighbour(run.parent, changed[0], true, run)) for (const part of changed) arrange(part, moving);
  else arrange(run, moving);
}

export function lastChild(parent: Node): Node | null {
  return parent.getChildCount() > 0 ? parent.getChild(-1) : null;
}
