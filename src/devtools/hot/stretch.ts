// A component's entries lie directly in its parent's run, in development as in a built game.
import type { Scope } from "../../reactive/index.js";
import { NodeScope, type Entry, type Run } from "../../dsl/internal.js";

/** Neighbouring entries of a run. It is never empty: a component with no nodes has an empty run. */
export interface Stretch {
  first: Entry;
  last: Entry;
}

/** The entries that `build` appends. */
export function appended(run: Run, build: () => void): Stretch {
  const before = run.last;
  build();
  if (run.last === before) run.appendRun();
  return { first: (before ? before.nextEntry : run.first) as Entry, last: run.last as Entry };
}

/** Puts the entries that `build` appends in the place of `old`. */
export function replaced(run: Run, old: Stretch, build: () => void): Stretch {
  const [before, after, end] = [old.first.previousEntry, old.last.nextEntry, run.last];
  run.last = before;
  if (before) before.nextEntry = undefined;
  else run.first = undefined;
  const stretch = appended(run, build);
  if (after) {
    stretch.last.nextEntry = after;
    after.previousEntry = stretch.last;
    run.last = end;
  }
  return stretch;
}

function visit(first: Entry | undefined, last: Entry | undefined, isDeep: boolean, into: NodeScope[]): NodeScope[] {
  for (let entry = first; entry; entry = entry === last ? undefined : entry.nextEntry) {
    if (!(entry instanceof NodeScope)) visit(entry.first, entry.last, isDeep, into);
    else if (!entry.ended) {
      into.push(entry);
      if (isDeep) visit(entry.children?.first, undefined, isDeep, into);
    }
  }
  return into;
}

export function rootsOf({ first, last }: Stretch): NodeScope[] {
  return visit(first, last, false, []);
}

/** Numbers the scopes of a stretch in the order of their nodes, since rows may have moved after they were built. */
export function treeOrder({ first, last }: Stretch): (scope: Scope) => number {
  const ranks = new Map<Scope, number>();
  visit(first, last, true, []).forEach((leaf, at) => {
    for (let scope: Scope | undefined = leaf; scope && !ranks.has(scope); scope = scope.parent) ranks.set(scope, at);
  });
  const rank = (scope: Scope | undefined): number => (scope ? (ranks.get(scope) ?? rank(scope.parent)) : 0);
  return rank;
}
