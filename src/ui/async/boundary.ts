import { toError, warn } from "../../common/report.js";
import { Keyed, component, type Child, type View } from "../../dsl/index.js";
import { createView, handlerOf, placeBody } from "../../dsl/internal.js";
import { Scope, state } from "../../reactive/index.js";
import { optionsOf } from "../options.js";

/** What a `Boundary` does besides showing its fallback. */
export interface BoundaryOptions {
  /** Hears of each error that is caught, with the path of its view in the message. Default: a warning in the console. */
  readonly onError?: (error: Error) => void;
}

/** The error as it was thrown, before the path of its view was put in front. */
function original(error: Error): Error {
  const { cause } = error;
  return cause instanceof Error && error.message.endsWith(`: ${cause.message}`) ? cause : error;
}

/** A view of `content` that hands what goes wrong in it, now or later, to `catcher`. */
function catching(content: () => Child, catcher: (error: Error) => void): View {
  return createView({
    place(run, owner, steps) {
      const scope = new Scope(owner);
      scope.catcher = catcher;
      try {
        placeBody(content, run, new Scope(scope), steps);
      } catch (error) {
        catcher(toError(error));
      }
    },
  });
}

/**
 * Shows `content`, and `fallback` in its place once anything inside it throws: a body, a binding, an effect or a handler,
 * also after an `await`. `retry` builds the content anew.
 * @example
 * Boundary(() => Shop(), (error, retry) => Failed({ retry }));
 */
export function Boundary(
  content: () => Child,
  fallback: (error: Error, retry: () => void) => Child,
  options?: BoundaryOptions,
): View {
  handlerOf("Boundary", content);
  handlerOf("Boundary's fallback", fallback);
  const { onError = (error: Error): void => warn(`A Boundary caught an error. ${error.message}`) } =
    optionsOf<BoundaryOptions>("Boundary", options, ["onError"]);

  return component("Boundary", () => {
    const attempt = state<{ readonly error?: Error }>({});
    const retry = (): void => void (attempt.peek().error && (attempt.value = {}));
    function fail(error: Error): void {
      // One fault often sets off others, and the first is the one to show.
      if (!attempt.peek().error) attempt.value = { error: original(error) };
      onError(error);
    }
    return Keyed(attempt, ({ error }) => (error ? fallback(error, retry) : catching(content, fail)));
  })();
}
