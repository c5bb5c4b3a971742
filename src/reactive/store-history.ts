import { signal } from "@preact/signals-core";
import { describe } from "../common/describe.js";
import { rebase } from "./store-rebase.js";

/** How a store keeps the steps that `undo` and `redo` go through. */
export interface HistoryOptions<E> {
  /** How many steps can be undone. Default: 100. */
  readonly limit?: number;
  /** Events that are no step, and whose changes an undo leaves alone. They should touch other fields than steps do. */
  readonly ignore?: (event: E) => boolean;
  /** Whether an event joins the step before it, as the moves of one slider do. */
  readonly merge?: (previous: E, event: E) => boolean;
}

/** The two states share all that the step left alone. */
interface Step<S, E> {
  readonly event: E;
  readonly before: S;
  readonly after: S;
}

export class History<S, E> {
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  readonly #options: HistoryOptions<E>;
  readonly #limit: number;
  #past: Step<S, E>[] = [];
  #future: Step<S, E>[] = [];
  #isLastStepOpen = false;

  constructor(options: HistoryOptions<E>) {
    this.#options = options;
    this.#limit = options.limit ?? 100;
    if (!(this.#limit >= 0)) throw new RangeError(`A history's limit is 0 or more, not ${describe(this.#limit)}.`);
  }

  wants(event: E): boolean {
    return this.#limit > 0 && !this.#options.ignore?.(event);
  }

  record(event: E, before: S, after: S): void {
    const last = this.#past.at(-1);
    if (last && this.#isLastStepOpen && this.#options.merge?.(last.event, event)) {
      this.#past.pop();
      // What ignored events did since the last part is none of the step.
      before = rebase(last.before, last.after, before);
    }
    if (this.#past.push({ event, before, after }) > this.#limit) this.#past.shift();
    this.#future = [];
    this.#settle(true);
  }

  /** Moves past one step, if there is one. Returns the state that `present` becomes, and the step's event. */
  travel(direction: "undo" | "redo", present: S): [S, E] | undefined {
    const [from, to] = direction === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    const step = from.at(-1);
    if (!step) return undefined;
    const state =
      direction === "undo" ? rebase(present, step.after, step.before) : rebase(present, step.before, step.after);
    from.pop();
    to.push(step);
    this.#settle(false);
    return [state, step.event];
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
