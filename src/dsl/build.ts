// Walks views once, and makes their nodes.
import { describe } from "../common/describe.js";
import { Node } from "../godot/index.js";
import { assertAlive } from "../godot/internal.js";
import { withScope, type Scope } from "../reactive/index.js";
import { lastChild } from "./arrange.js";
import { NodeScope } from "./object-scope.js";
import { Order } from "./order.js";
import { argumentsOf, plan } from "./plan.js";
import { Run, type Entry } from "./run.js";
import { takeProvided } from "./modifiers/provide.js";
import { BLUEPRINT, NO_STEPS, Recipe, stepsOf, type Blueprint, type Child, type Step } from "./view.js";

/** The node whose first children are being built. It is outside the tree, so each can join it as soon as it exists. */
let filling: Node | undefined;

function addLeaf(run: Run, leaf: NodeScope): void {
  run.append(leaf);
  if (run.parent === undefined || run.parent !== filling) return;
  leaf.attachTo(filling);
}

function borrow(node: Node, run: Run, owner: Scope): void {
  assertAlive(node);
  if (node.getParent())
    throw new Error(`${node.constructor.name} "${node.name}" has a parent already. Remove it from there first.`);
  const scope = new NodeScope(owner, node.constructor.name);
  scope.isBorrowed = true;
  scope.adopt(node);
  addLeaf(run, scope);
}

/** Well short of where the stack would run out, perhaps in the middle of an engine call. */
const DEEPEST_VIEW = 500;
let depth = 0;

function placeView(view: Recipe, run: Run, scope: Scope, outer: readonly Step[]): void {
  if (depth >= DEEPEST_VIEW)
    throw new RangeError(`views nest deeper than ${DEEPEST_VIEW} levels. Does a component contain itself?`);
  depth++;
  try {
    view[BLUEPRINT].place(run, scope, stepsOf(view, outer));
  } finally {
    depth--;
  }
}

/** Builds a child's nodes, detached, and appends them to `run`. `outer` are modifiers for each of its roots. */
export function place(child: Child, run: Run, scope: Scope, outer: readonly Step[] = NO_STEPS): void {
  if (child instanceof Recipe) placeView(child, run, scope, outer);
  else if (Array.isArray(child)) for (const item of child) place(item, run, scope, outer);
  else if (child instanceof Node) borrow(child, run, scope);
  else if (child !== null && child !== undefined && child !== false) {
    const advice = { function: " Call the component or builder.", string: " Show text with Label$().text(…)." }[
      typeof child as string
    ];
    throw new TypeError(`a child must be a view, not ${describe(child)}.${advice ?? ""}`);
  }
}

const rootListeners = new Map<Scope, (root: NodeScope | undefined) => void>();

/** Tells the body that is running in `scope` of its root node, before that enters the tree. It may have none, or several. */
export function whenRootIsBuilt(scope: Scope, listener: (root: NodeScope | undefined) => void): void {
  rootListeners.set(scope, listener);
  scope.onEnd(() => rootListeners.delete(scope));
}

function tellOfRoot(scope: Scope, last: Entry | undefined, before: Entry | undefined): void {
  const listener = rootListeners.get(scope);
  rootListeners.delete(scope);
  listener?.(last instanceof NodeScope && last.previousEntry === before ? last : undefined);
}

/**
 * Runs the body of a component, row or branch in `scope`, and places what it returns. If that is a single node, the
 * scope ends when the node is freed.
 */
export function placeBody(body: () => Child, run: Run, scope: Scope, outer: readonly Step[] = NO_STEPS): void {
  const before = run.last;
  try {
    const steps = takeProvided(outer, scope);
    withScope(scope, () => place(body(), run, scope, steps));
    if (rootListeners.size > 0) tellOfRoot(scope, run.last, before);
  } catch (error) {
    scope.end();
    throw scope.locate(error);
  }
  const root = run.last;
  if (!(root instanceof NodeScope) || root.previousEntry !== before) return;
  for (let inner: Scope | undefined = root; inner && inner !== scope; inner = inner.parent) inner.carriesParent = true;
}

export class NodeBlueprint implements Blueprint {
  constructor(
    readonly typeName: string,
    readonly make: () => Node,
    readonly name: string | undefined,
    readonly children: readonly Child[],
  ) {}

  place(run: Run, owner: Scope, steps: readonly Step[]): void {
    const scope = new NodeScope(owner, this.typeName);
    scope.name = this.name;
    try {
      withScope(scope, () => this.#build(scope, steps));
    } catch (error) {
      // Ending the scope now, not with the whole mount, lets a region carry on without this node.
      const located = scope.locate(error);
      scope.end();
      throw located;
    }
    addLeaf(run, scope);
  }

  #build(scope: NodeScope, steps: readonly Step[]): void {
    const node = this.make();
    scope.adopt(node);
    if (this.name) node.name = this.name;
    let needsChildren = this.children.length > 0;
    for (const planned of plan(node, steps)) {
      const { modifier } = planned;
      if (needsChildren && modifier.order > Order.children) {
        needsChildren = false;
        addChildren(scope, this.children);
      }
      modifier.apply(node, argumentsOf(planned, steps), scope);
    }
    if (needsChildren) addChildren(scope, this.children);
  }
}

/** Builds children into a node that is itself still being built. Modifiers may add some of their own. */
export function addChildren(scope: NodeScope, children: Child): void {
  const node = scope.object;
  const run = (scope.children ??= new Run(node)).appendRun();
  run.leader = lastChild(node);
  const outer = filling;
  filling = node;
  try {
    place(children, run, scope);
  } finally {
    filling = outer;
  }
}
