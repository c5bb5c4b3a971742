import { batch, computed, signal, untracked, type ReadonlySignal, type Signal } from "@preact/signals-core";
import { Immer, enableMapSet, enablePatches, isDraft, isDraftable } from "immer";
import { describe } from "../common/describe.js";
import { reportError } from "../common/report.js";
import { noteActivity } from "./activity.js";
import { createChannel } from "./event-bus.js";
import { LinkedSignal } from "./linked-signal.js";
import { startAs } from "./owner.js";
import { freezeData, hasFieldsOf, isReordered, isSameSelection, type Draft } from "./store-data.js";
import { refuseDrafts } from "./store-drafts.js";
import { History, type HistoryOptions } from "./store-history.js";

/** Changes the draft. What it returns is ignored, so returning a new state instead is an error. */
export type Reducer<S, E> = (draft: Draft<S>, event: E) => unknown;

/** Stands between `commit` and the reducer. It may pass on the event, another one or none, now or later. */
export type Middleware<S, E> = (event: E, next: (event: E) => void, store: StoreCore<S, E>) => unknown;

export interface StoreCoreOptions<S, E> {
  /** What development tools call the store. */
  readonly name?: string;
  /** The first one sees each event first. */
  readonly middleware?: readonly Middleware<S, E>[];
  /** False turns undo off. */
  readonly history?: HistoryOptions<E> | boolean;
}

export interface StoreCore<S, E> {
  /** The whole state, frozen. A binding that reads it runs after every change, so prefer `state(selector)`. */
  readonly value: S;
  /** Runs the reducer. If that throws, nothing changes. A commit made during another waits for its turn. */
  commit(event: E): void;
  /** A signal that notifies only when the selection changes. Arrays and plain objects are compared one level deep. */
  state<T = S>(selector?: (state: S) => T, equals?: (a: T, b: T) => boolean): ReadonlySignal<T>;
  /** A writable signal for form controls: it reads the selection, and commits an event when it is set. */
  binding<T>(selector: (state: S) => T, toEvent: (value: T) => E): Signal<T>;
  /** Hears of each change, with the event if a commit made it. Inside a component, it ends with the component. */
  subscribe(listener: (state: S, event: E | undefined) => unknown): () => void;
  undo(): void;
  redo(): void;
  readonly canUndo: ReadonlySignal<boolean>;
  readonly canRedo: ReadonlySignal<boolean>;
  clearHistory(): void;
}

const MOST_CHAINED_ROUNDS = 10_000;

/** Runs jobs one after another. The first job's error is thrown; later ones have no caller left, and are reported. */
class Turns {
  waiting: (() => void)[] | undefined;

  take(job: () => void): void {
    if (this.waiting) return void this.waiting.push(job);
    batch(() => untracked(() => this.#runFrom(job)));
  }

  #runFrom(first: () => void): void {
    const waiting: (() => void)[] = (this.waiting = []);
    try {
      first();
    } finally {
      for (let round = 0; waiting.length > 0 && round < MOST_CHAINED_ROUNDS; round++) {
        for (const job of waiting.splice(0)) {
          try {
            job();
          } catch (error) {
            reportError(error);
          }
        }
        // Commits that multiply would run out of memory long before they ran out of rounds.
        if (round > 10 && waiting.length > 10 * MOST_CHAINED_ROUNDS) break;
      }
      this.waiting = undefined;
    }
    if (waiting.length > 0) throw new Error("Commits keep causing further commits. Break the cycle.");
  }
}

/** A store without snapshots, and the function that replaces its state, which those need. */
export function createStoreCore<S extends object, E>(
  initial: S,
  reducer: Reducer<S, E>,
  { name, middleware = [], history: historyOptions = true }: StoreCoreOptions<S, E>,
): [StoreCore<S, E>, replace: (next: (present: S) => S) => void] {
  if (!isDraftable(initial))
    throw new TypeError(`A store's state is a plain object, an array, a Map or a Set, not ${describe(initial)}.`);
  if (typeof reducer !== "function") throw new TypeError(`createStore needs a reducer, not ${describe(reducer)}.`);
  enablePatches();
  enableMapSet();
  // Immer's own freezing would reach into engine objects.
  const immer = new Immer({ autoFreeze: false });
  const root = signal(freezeData(initial));
  const history = new History<S, E>(historyOptions === true ? {} : historyOptions || { limit: 0 });
  const changes = createChannel<[S, E | undefined]>();
  const turns = new Turns();

  function change(kind: "commit" | "undo" | "redo" | "restore", after: S, event: E | undefined): void {
    const before = root.peek();
    root.value = freezeData(after);
    noteActivity({ kind, source: store, name, event, before, after });
    if (after !== before) changes.publish([after, kind === "commit" ? event : undefined]);
  }

  function reduce(event: E): void {
    const before = root.peek();
    let isStateReturned = false;
    const recipe = (draft: unknown): void => {
      const result = reducer(draft as Draft<S>, event);
      if (result instanceof Promise)
        throw new TypeError("A reducer cannot be async. Wait in a middleware or a handler, and commit the result.");
      isStateReturned = !isDraft(result) && hasFieldsOf(before, result);
    };
    const queued = turns.waiting?.length;
    let after: S;
    try {
      const isStep = history.wants(event);
      if (isStep) {
        // Edits that cancel out leave no patch, and are no step.
        const [next, patches] = immer.produceWithPatches(before, recipe);
        after = patches.length > 0 || isReordered(before, next) ? next : before;
      } else after = immer.produce(before, recipe);
      if (isStateReturned && after === before)
        throw new TypeError("The reducer returned a new state, which would be lost. Change the draft instead.");
      const carried: object[] = [];
      freezeData(after, carried);
      refuseDrafts(carried);
      if (isStep && after !== before) history.record(event, before, after);
    } catch (error) {
      turns.waiting?.splice(queued ?? 0);
      throw error;
    }
    change("commit", after, event);
  }

  function pass(event: E, at: number): void {
    if (at === middleware.length) return reduce(event);
    let isRunning = true;
    const next = (passed: E): void => (isRunning ? pass(passed, at + 1) : turns.take(() => pass(passed, at + 1)));
    try {
      // A store outlives whoever commits, so what its middleware waits for has no owner to end with.
      const result = startAs(undefined, () => middleware[at](event, next, store));
      if (result instanceof Promise) result.catch(reportError);
    } finally {
      isRunning = false;
    }
  }

  function travel(direction: "undo" | "redo"): void {
    const step = history.travel(direction, root.peek());
    if (step) change(direction, ...step);
  }

  const store: StoreCore<S, E> = {
    get value() {
      return root.value;
    },
    commit: (event) => turns.take(() => pass(event, 0)),
    state<T>(selector = (state: S) => state as unknown as T, equals: (a: T, b: T) => boolean = isSameSelection) {
      if (typeof selector !== "function")
        throw new TypeError(`state needs a selector such as (s) => s.health, not ${describe(selector)}.`);
      let last: [T] | undefined;
      return computed(() => {
        const selected = selector(root.value);
        if (!last || !equals(last[0], selected)) last = [selected];
        return last[0];
      });
    },
    binding(selector, toEvent) {
      const selection = store.state(selector);
      // An edit that the reducer refuses changes no state, yet the control must be put back.
      const edits = signal(0);
      return new LinkedSignal(
        () => (void edits.value, selection.value),
        (value) => batch(() => ((edits.value = edits.peek() + 1), store.commit(toEvent(value)))),
      );
    },
    subscribe: (listener) => changes.subscribe(([state, event]) => listener(state, event)),
    undo: () => turns.take(() => travel("undo")),
    redo: () => turns.take(() => travel("redo")),
    canUndo: computed(() => history.canUndo.value),
    canRedo: computed(() => history.canRedo.value),
    clearHistory: () => turns.take(() => history.clear()),
  };

  const replace = (next: (present: S) => S): void =>
    turns.take(() => {
      const after = next(root.peek());
      history.clear();
      change("restore", after, undefined);
    });
  return [store, replace];
}
