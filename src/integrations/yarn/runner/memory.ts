import { signal } from "@preact/signals-core";
import { Memory } from "../../../dialog/internal.js";
import type { Evaluator } from "./evaluator.js";

/** What a runner remembers besides its variables. The values of a line are read through it. */
export class YarnMemory extends Memory {
  readonly #changed = signal({});

  constructor(readonly evaluator: Evaluator) {
    super();
  }

  /** How often a node was left, or an arm was played. A binding that reads it follows it. */
  tally(key: string): number {
    void this.#changed.value;
    return this.counts.get(key) ?? 0;
  }

  count(key: string): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    this.#changed.value = {};
  }

  override load(data: Parameters<Memory["load"]>[0]): void {
    super.load(data);
    this.#changed.value = {};
  }
}
