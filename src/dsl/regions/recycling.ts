// Rows that have left a `ForEach`, kept out of the tree for the items that come next.
import { whenQuiet } from "../../godot/internal.js";
import { Scope } from "../../reactive/index.js";
import { NodeScope } from "../object-scope.js";
import type { Run } from "../run.js";
import { park } from "./conceal.js";
import type { Row } from "./rows.js";

interface Spare<T> {
  readonly row: Row<T>;
  readonly parked: readonly NodeScope[];
}

/** Every node that the views of a run built, parents first. */
function nodesIn(run: Run, into: NodeScope[] = []): NodeScope[] {
  for (let entry = run.first; entry; entry = entry.nextEntry) {
    if (!(entry instanceof NodeScope)) nodesIn(entry, into);
    else {
      into.push(entry);
      if (entry.children) nodesIn(entry.children, into);
    }
  }
  return into;
}

/** A game that has freed one of the row's own nodes has left something that its body would not have built. */
function isWhole(run: Run): boolean {
  for (let entry = run.first; entry; entry = entry.nextEntry) {
    if (!(entry instanceof NodeScope)) continue;
    if (entry.ended || entry.object.isQueuedForDeletion()) return false;
    // The first run holds the declared children. Later ones may be mounts, which come and go.
    const declared = entry.children?.first;
    if (declared && !(declared instanceof NodeScope) && !isWhole(declared)) return false;
  }
  return true;
}

export class Spares<T> {
  readonly #spares: Spare<T>[] = [];

  /** Keeps a row that has left, if it is worth keeping. */
  keep(row: Row<T>): boolean {
    if (row.hasFailed || !row.scope || row.scope.ended) return false;
    row.gate.tenancy?.end();
    this.#spares.push({ row, parked: park(row.run.leaves()) });
    return true;
  }

  /** Gives a new row, before it is placed, the nodes and signals of a spare one. */
  equip(row: Row<T>): void {
    const spare = this.#take();
    if (!spare) return;
    const { item, index, gate, run, scope, departure } = spare.row;
    const isWanted = row.gate.isOpen;
    Object.assign(row, { item, index, gate, run, scope });
    item.update(row.lastItem);
    index.update(row.lastIndex);
    const tenancy = (gate.tenancy = new Scope(undefined));
    if (isWanted) gate.open();
    for (const leaf of spare.parked) leaf.isParked = false;
    departure?.rejoin();

    // Handlers and tweens have moved bound properties, which a binding whose value is the same would not know.
    const nodes = nodesIn(run).filter((node) => !node.ended);
    for (const { bindings } of nodes) if (bindings) for (const binding of bindings) binding.rewrite();
    if (!departure && !nodes.some((node) => node.reuseHandlers)) return;
    // By then the nodes are in the tree, and every effect has seen the new item.
    whenQuiet(() => {
      if (tenancy.ended) return;
      if (!row.departure) departure?.reverse();
      for (const node of nodes)
        for (const handler of node.reuseHandlers ?? []) if (!node.ended) node.handle(() => handler(node.object));
    });
  }

  #take(): Spare<T> | undefined {
    for (let spare = this.#spares.pop(); spare; spare = this.#spares.pop()) {
      const { scope, run } = spare.row;
      if (!scope?.ended && isWhole(run)) return spare;
      scope?.end();
    }
    return undefined;
  }
}
