import type { Node } from "../godot/index.js";
import { NodeScope } from "./object-scope.js";

export type Entry = NodeScope | Run;

/**
 * A stretch of one parent's children, in the order that the views declare. Regions, their rows and their branches are
 * runs inside runs. It holds no indexes: those are asked of the engine, where users add and move nodes too.
 */
export class Run {
  /** Undefined while `toNode` builds a root. */
  readonly parent: Node | undefined;
  readonly owner: Run | undefined;
  first: Entry | undefined = undefined;
  last: Entry | undefined = undefined;
  previousEntry: Entry | undefined = undefined;
  nextEntry: Entry | undefined = undefined;
  /** The child that came before this run when it began; null for none. It places nodes that have no other neighbour. */
  leader: Node | null | undefined = undefined;

  constructor(parent: Node | undefined, owner?: Run) {
    this.parent = parent;
    this.owner = owner;
  }

  /** With no `previous`, the entry becomes the first. */
  insertAfter<E extends Entry>(previous: Entry | undefined, entry: E): E {
    const next = previous ? previous.nextEntry : this.first;
    entry.previousEntry = previous;
    entry.nextEntry = next;
    if (previous) previous.nextEntry = entry;
    else this.first = entry;
    if (next) next.previousEntry = entry;
    else this.last = entry;
    return entry;
  }

  append<E extends Entry>(entry: E): E {
    return this.insertAfter(this.last, entry);
  }

  /** Appends a new, empty run. */
  appendRun(): Run {
    return this.append(new Run(this.parent, this));
  }

  remove(entry: Entry): void {
    const { previousEntry, nextEntry } = entry;
    if (previousEntry) previousEntry.nextEntry = nextEntry;
    else if (this.first === entry) this.first = nextEntry;
    if (nextEntry) nextEntry.previousEntry = previousEntry;
    else if (this.last === entry) this.last = previousEntry;
    entry.previousEntry = entry.nextEntry = undefined;
  }

  clear(): void {
    this.first = this.last = undefined;
  }

  /** The nodes that belong in the parent now, in order. */
  leaves(into: NodeScope[] = []): NodeScope[] {
    for (let entry = this.first; entry; entry = entry.nextEntry) {
      if (!(entry instanceof NodeScope)) entry.leaves(into);
      else if (!entry.ended && !entry.isParked) into.push(entry);
    }
    return into;
  }
}
