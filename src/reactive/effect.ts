import { effect as rawEffect } from "@preact/signals-core";
import type { Gate } from "./gate.js";
import { Scope, currentScope, withScope } from "./scope.js";

const runFollower = (follower: Follower): void => follower.run();

function reactByName(this: unknown): void {
  (this as { name: Follower }).name.react();
}

/**
 * Runs now and whenever a signal that it read changes, until its scope ends. Behind a closed gate it rests, and
 * catches up when that opens. An error of the first run is thrown; later ones are reported with the scope's path.
 */
export abstract class Follower<S extends Scope = Scope> {
  protected readonly scope: S;
  readonly #gate: Gate | undefined;
  #hasStarted = false;

  constructor(scope: S) {
    this.scope = scope;
    this.#gate = scope.gate;
  }

  start(): void {
    // An effect's function gets the effect as `this`, so its name can carry the follower. A function for each follower
    // would cost every run one more miss of the CPU's cache.
    this.scope.onEnd(rawEffect(reactByName, { name: this as unknown as string }));
    this.#hasStarted = true;
  }

  abstract run(): void;

  /** Only for the effect. */
  react(): void {
    const blocker = this.#gate?.blocker();
    if (blocker) return blocker.trackOpening();
    try {
      withScope(this.scope, runFollower, false, this);
    } catch (error) {
      if (!this.#hasStarted) throw this.scope.locate(error);
      this.scope.report(error);
    }
  }
}

class FunctionFollower extends Follower {
  constructor(
    scope: Scope,
    readonly run: () => void,
  ) {
    super(scope);
  }
}

/** Starts a `Follower` of a function. */
export function follow(scope: Scope, run: () => void): void {
  new FunctionFollower(scope, run).start();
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
      else if (result instanceof Promise) run.supervise(result);
    });
  } catch (error) {
    scope.end();
    throw error;
  }
  return () => scope.end();
}
