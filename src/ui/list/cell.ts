import { Container, type Control } from "../../godot/index.js";
import type { ReadonlySignal, Scope } from "../../reactive/index.js";

/** The container that holds one item's view. It is placed by offsets, which the engine mirrors for right-to-left. */
export class Cell {
  readonly node: Control;
  readonly scope: Scope;
  readonly #index: ReadonlySignal<number>;
  /** How many things need it to stay built while it is out of sight. */
  holds = 0;
  #offsets = [0, 0, 0, 0];
  #measuredWidth: number | undefined;

  constructor(node: Control, scope: Scope, index: ReadonlySignal<number>) {
    this.node = node;
    this.scope = scope;
    this.#index = index;
  }

  get index(): number {
    return this.#index.peek();
  }

  place(left: number, top: number, right: number, bottom: number): void {
    const before = this.#offsets;
    this.#offsets = [left, top, right, bottom];
    if (left !== before[0] || top !== before[1]) this.node.setBegin([left, top]);
    if (right !== before[2] || bottom !== before[3]) this.node.setEnd([right, bottom]);
  }

  /** The height of its content at this width. */
  measure(width: number): number {
    if (width !== this.#measuredWidth) {
      this.#measuredWidth = width;
      const [left, top, , bottom] = this.#offsets;
      this.place(left, top, left + width, bottom);
      // Text wraps by its width, which containers would hand down only at the end of the frame.
      this.node.propagateNotification(Container.notificationSortChildren);
      this.node.propagateCall("update_minimum_size");
    }
    return this.node.getCombinedMinimumSize().y;
  }
}
