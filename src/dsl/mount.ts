import { describe } from "../common/describe.js";
import { exclusively, isQuiet, isTreeLocked, whenQuiet, onFree } from "../godot/internal.js";
import { Engine, Node, isAlive, type Resource } from "../godot/index.js";
import { Scope, batch, currentOwner, currentScope, untracked } from "../reactive/index.js";
import { arrange, lastChild } from "./arrange.js";
import { placeBody } from "./build.js";
import { NodeScope, nearestScope, scopeOf } from "./object-scope.js";
import { buildResource, isResourceView } from "./resource-view.js";
import { Run } from "./run.js";
import { defineViewMethod, type Child } from "./view.js";

/** State that changes while nodes are made or freed takes effect when that is done. */
function asOneChange<T>(work: () => T): T {
  return exclusively(() => batch(() => untracked(work)));
}

/** A scope under `owner`, or one that only takes its path and contexts from the running handler. */
function scopeUnder(owner: Scope | undefined): Scope {
  return owner && !owner.ended ? new Scope(owner) : new Scope(currentScope(), undefined, false);
}

const foreignRuns = new WeakMap<Node, Run>();

/** All the mounts of one parent share a run, so that they keep their order while they are empty. */
function runOf(parent: Node): Run {
  const scope = scopeOf(parent);
  if (scope) return (scope.children ??= new Run(parent));
  let run = foreignRuns.get(parent);
  if (!run) foreignRuns.set(parent, (run = new Run(parent)));
  return run;
}

/** Nodes of earlier views come and go, and their runs place the new one anyway. So only the user's own can lead. */
function leaderIn(parent: Node, siblings: Run): Node | null {
  const last = lastChild(parent);
  if (!last || !scopeOf(last)?.isAttached) return last;
  return (siblings.last instanceof Run ? siblings.last.leader : undefined) ?? null;
}

/** Most handlers may add children at once. The exceptions are physics callbacks, and a parent that is being set up. */
function acceptsChildrenNow(parent: Node): boolean {
  if (isQuiet()) return true;
  return !isTreeLocked() && !Engine.isInPhysicsFrame() && (parent.isNodeReady() || !parent.isInsideTree());
}

/** Apart from `mount`, whose lasting closures would keep the view, which is as large as what is built from it. */
function build(view: Child | (() => Child), run: Run, scope: Scope, isImmediate: boolean): void {
  const attach = (): void => void (scope.ended || arrange(run));
  asOneChange(() => {
    placeBody(() => (typeof view === "function" ? view() : view), run, scope);
    if (isImmediate) attach();
    else whenQuiet(attach);
  });
}

/**
 * Builds a view, adds its nodes after the children that `parent` has, and returns a function that frees them again.
 * A mount also ends when its parent is freed. If building fails, it throws and leaves no node behind.
 */
export function mount(view: Child | (() => Child), parent: Node): () => void {
  if (!(parent instanceof Node)) throw new TypeError(`mount needs a node to mount under, not ${describe(parent)}.`);
  if (!isAlive(parent)) throw new Error(`mount: this ${parent.constructor.name} has been freed.`);
  const scope = scopeUnder(currentOwner() ?? nearestScope(parent));
  const unmount = (): void => asOneChange(() => scope.end());
  const siblings = runOf(parent);
  const leader = leaderIn(parent, siblings);
  const run = siblings.appendRun();
  run.leader = leader;
  scope.onEnd(() => siblings.remove(run));
  scope.onEnd(onFree(parent, unmount));

  build(view, run, scope, acceptsChildrenNow(parent));
  return unmount;
}

export function viewMethods(): void {
  defineViewMethod("toNode", function (): Node {
    const scope = scopeUnder(currentOwner());
    const run = new Run(undefined);
    return asOneChange(() => {
      placeBody(() => this, run, scope);
      if (run.first instanceof NodeScope && run.first === run.last) return run.first.object;
      scope.end();
      throw new TypeError(
        "toNode needs a view with exactly one root node. Use mount(view, parent) for lists and branches.",
      );
    });
  });

  defineViewMethod("toResource", function (): Resource {
    if (!isResourceView(this)) throw new TypeError("toResource needs the view of a resource. Use toNode for a node.");
    return untracked(() => buildResource(this, currentOwner() ?? scopeUnder(undefined))).object;
  });
}
