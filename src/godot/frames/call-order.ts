import type { Scope } from "../../reactive/index.js";
import type { Node } from "../generated/classes.js";

export interface FrameCall {
  readonly handler: (node: never, delta: never) => unknown;
  /** The view whose handler it is, and with which it rests. */
  readonly scope: Scope | undefined;
}

/** A call's place in the order. One that has gone stays behind, so that leaving moves no other. */
export interface Slot extends FrameCall {
  readonly node: Node;
  readonly priority: number;
  isDue: boolean;
  hasGone: boolean;
}

/** Lower priorities go first, and equal ones in tree order. Both nodes are in the tree. */
function compare(a: Slot, b: Slot): number {
  if (a.priority !== b.priority) return a.priority - b.priority;
  return a.node === b.node ? 0 : a.node.isGreaterThan(b.node) ? 1 : -1;
}

/** The calls of one stage, in the order in which the engine would process their nodes. */
export class CallOrder {
  slots: Slot[] = [];
  #gone = 0;

  remove(slot: Slot): void {
    slot.isDue = false;
    slot.hasGone = true;
    this.#gone++;
  }

  /** `added` mostly come in tree order and belong at the end, which takes one comparison each to see. */
  add(added: Slot[]): void {
    if (this.#gone * 8 > this.slots.length) this.#compact();
    if (added.length * 8 < this.slots.length) return added.forEach((slot) => this.#insert(slot));
    this.#compact();
    this.slots = this.slots.concat(added).sort(compare);
  }

  #compact(): void {
    if (this.#gone > 0) this.slots = this.slots.filter((slot) => !slot.hasGone);
    this.#gone = 0;
  }

  #insert(slot: Slot): void {
    const { slots } = this;
    let [low, high] = [0, slots.length];
    for (let middle = high - 1; low < high; middle = (low + high) >> 1) {
      let living = middle;
      while (living >= low && slots[living].hasGone) living--;
      if (living < low || compare(slot, slots[living]) >= 0) low = middle + 1;
      else high = living;
    }
    slots.splice(low, 0, slot);
  }
}
