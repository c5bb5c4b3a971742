import { describe } from "../../common/describe.js";
import { Keyed, component, type Child, type View } from "../../dsl/index.js";
import { handlerOf } from "../../dsl/internal.js";
import { computed, isSignal, read, type Bindable } from "../../reactive/index.js";
import { optionsOf } from "../options.js";
import type { AsyncValue } from "./async-value.js";

/** What `Await` shows when it has no value to show. */
export interface AwaitOptions {
  /** A view or a component, shown while the work runs. Default: nothing. */
  readonly loading?: Child | (() => Child);
  /** Shown when the work has failed. Without it, the error goes to the nearest `Boundary`, or to `onError`. */
  readonly error?: (error: Error, retry: () => void) => Child;
  /** Whether the last value stays on show while the next one loads. Default: false. */
  readonly keepPrevious?: Bindable<boolean>;
}

interface Page {
  readonly build: () => Child;
  readonly showsValue?: boolean;
}

/**
 * Shows the result of an `asyncValue`. `content` gets the value itself, and is built anew for each new one.
 * @example
 * Await(scores, (scores) => Table({ scores }), { loading: Spinner, error: (error, retry) => Failed({ retry }) });
 */
export function Await<T>(source: AsyncValue<T>, content: (value: T) => Child, options?: AwaitOptions): View {
  if (!isSignal(source?.loading)) throw new TypeError(`Await needs what asyncValue gives, not ${describe(source)}.`);
  handlerOf("Await", content);
  const given = optionsOf<AwaitOptions>("Await", options, ["loading", "error", "keepPrevious"]);
  const { loading, error: failure, keepPrevious = false } = given;

  function showError(error: Error): Child {
    if (failure) return failure(error, source.reload);
    throw error;
  }

  return component("Await", () => {
    const waiting: Page = { build: () => (typeof loading === "function" ? loading() : loading) };
    const ready = computed((): Page => {
      const value = source.value.value as T;
      return { build: () => content(value), showsValue: true };
    });
    let shown = waiting;
    const page = computed((): Page => {
      const error = source.error.value;
      if (error) return (shown = { build: () => showError(error) });
      if (!source.loading.value) return (shown = ready.value);
      return (shown = shown.showsValue && read(keepPrevious) ? shown : waiting);
    });
    return Keyed(page, ({ build }) => build());
  })();
}
