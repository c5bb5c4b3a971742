import { effect as rawEffect } from "@preact/signals-core";
import { Scope, currentScope, withScope } from "./scope.js";

/**
 * Runs `run` now and whenever a signal that it read changes, until `scope` ends. Behind a closed gate it rests, and
 * catches up when that opens. An error of the first run is thrown; later ones are reported with the scope's path.
 */
export function follow(scope: Scope, run: () => void): void {
  const gate = scope.gate;
  let started = false;
  const stop = rawEffect(() => {
    const blocker = gate?.blocker();
    if (blocker) return blocker.trackOpening();
    try {
      withScope(scope, run);
    } catch (error) {
      if (!started) throw scope.locate(error);
      scope.report(error);
    }
    started = true;
  });
  started = true;
  scope.onEnd(stop);
}

/**
 * Runs `fn` now and whenever a signal that it read changes. Inside a component it ends with the component.
 * What one run made (effects, cleanups, a returned function) ends before the next. Returns a function that ends it.
 */
export function effect(fn: () => unknown): () => void {
  const owner = currentScope();
  if (owner?.ended) return () => {};
  const scope = new Scope(owner);
  let lastRun: Scope | undefined;
  try {
    follow(scope, () => {
      lastRun?.end();
      const run = (lastRun = new Scope(scope));
      const result = withScope(run, fn);
      if (typeof result === "function") run.onEnd(result as () => void);
      else if (result instanceof Promise) result.catch((error: unknown) => scope.report(error));
    });
  } catch (error) {
    scope.end();
    throw error;
  }
  return () => scope.end();
}
