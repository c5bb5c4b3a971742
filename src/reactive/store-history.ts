import { signal } from "@preact/signals-core";
import type { Patch } from "immer";
import { describe } from "../common/describe.js";

export interface HistoryOptions<E> {
  /** How many steps can be undone. Default: 100. */
  readonly limit?: number;
  /** Events that are no step, and whose changes an undo leaves alone. They should touch other fields than steps do. */
  readonly ignore?: (event: E) => boolean;
  /** Whether an event joins the step before it, as the moves of one slider do. */
  readonly merge?: (previous: E, event: E) => boolean;
}

interface Step<E> {
  readonly event: E;
  readonly forward: Patch[];
  readonly backward: Patch[];
}

export class History<E> {
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  readonly #options: HistoryOptions<E>;
  readonly #limit: number;
  #past: Step<E>[] = [];
  #future: Step<E>[] = [];
  #isLastStepOpen = false;

  constructor(options: HistoryOptions<E>) {
    this.#options = options;
    this.#limit = options.limit ?? 100;
    if (!(this.#limit >= 0)) throw new RangeError(`A history's limit is 0 or more, not ${describe(this.#limit)}.`);
  }

  wants(event: E): boolean {
    return this.#limit > 0 && !this.#options.ignore?.(event);
  }

  record(event: E, forward: Patch[], backward: Patch[]): void {
    const last = this.#past.at(-1);
    if (last && this.#isLastStepOpen && this.#options.merge?.(last.event, event)) {
      this.#past.pop();
      [forward, backward] = [last.forward.concat(forward), backward.concat(last.backward)];
    }
    if (this.#past.push({ event, forward, backward }) > this.#limit) this.#past.shift();
    this.#future = [];
    this.#settle(true);
  }

  /** Hands `apply` the patches of one step, and moves past it unless that throws. Returns its event, boxed. */
  travel(direction: "undo" | "redo", apply: (patches: Patch[]) => void): [E] | undefined {
    const [from, to] = direction === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    const step = from.at(-1);
    if (!step) return undefined;
    apply(direction === "undo" ? step.backward : step.forward);
    from.pop();
    to.push(step);
    this.#settle(false);
    return [step.event];
  }

  clear(): void {
    [this.#past, this.#future] = [[], []];
    this.#settle(false);
  }

  #settle(isLastStepOpen: boolean): void {
    this.#isLastStepOpen = isLastStepOpen;
    this.canUndo.value = this.#past.length > 0;
    this.canRedo.value = this.#future.length > 0;
  }
}
