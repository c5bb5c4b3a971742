import { toError } from "../../common/report.js";
import { handlerOf } from "../../dsl/internal.js";
import {
  computed,
  currentScope,
  effect,
  onCleanup,
  startAs,
  state,
  type ReadonlySignal,
} from "../../reactive/index.js";
import { createAbortController } from "./abort.js";

/** The state of work that takes time. */
export interface AsyncValue<T> {
  /** The latest result. It stays while the next one loads or fails, and is undefined before the first. */
  readonly value: ReadonlySignal<T | undefined>;
  /** Whether the work is running. */
  readonly loading: ReadonlySignal<boolean>;
  /** What the latest run threw. A new run clears it. */
  readonly error: ReadonlySignal<Error | undefined>;
  /** Runs the work again. */
  reload(): void;
}

interface Progress<T> {
  readonly value?: T;
  readonly loading?: boolean;
  readonly error?: Error;
}

/**
 * Runs `load` now, and again when a signal changes that it read before its first `await`. Only the latest run counts.
 * `abort` fires for a run that is overtaken, or whose component ends.
 * @example
 * const scores = asyncValue((abort) => fetchScores(level.value, abort));
 */
export function asyncValue<T>(load: (abort: AbortSignal) => T | PromiseLike<T>): AsyncValue<T> {
  handlerOf("asyncValue", load);
  const progress = state<Progress<T>>({ loading: true });
  const reloads = state(0);
  const moveOn = (next: Progress<T>): void => void (progress.value = { value: progress.peek().value, ...next });

  effect(() => {
    void reloads.value;
    const controller = createAbortController();
    let isRunning = true;
    function finish(outcome: Progress<T>): void {
      if (!isRunning) return;
      isRunning = false;
      moveOn(outcome);
    }
    onCleanup(() => {
      if (!isRunning) return;
      isRunning = false;
      controller.abort();
    });
    moveOn({ loading: true });
    startAs(currentScope(), async () => load(controller.signal)).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error: toError(error) }),
    );
  });

  return {
    value: computed(() => progress.value.value),
    loading: computed(() => progress.value.loading === true),
    error: computed(() => progress.value.error),
    reload: () => void (reloads.value = reloads.peek() + 1),
  };
}
