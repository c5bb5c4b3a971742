import { batch, untracked } from "@preact/signals-core";
import { reportError, toError } from "../../common/report.js";
import { Scope, runningOwner, startAs } from "../../reactive/index.js";

/** After so many callbacks in one go, nobody is reading along, and views are brought up to date only at the end. */
const WATCHED_TURNS = 1000;

/** The scope of the box that shows each runner. A runner's waits go on while the game is paused if that box does. */
export const hosts = /* @__PURE__ */ new WeakMap<object, Scope | undefined>();

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** Runs a runner's changes, and the game's callbacks after them, as the runner's own work. */
export class Turns {
  #owner: Scope | undefined;
  #callbacks: Array<() => unknown> = [];
  #errors: unknown[] | undefined;
  /** The places that the current call has stopped at. */
  readonly #reached = new Set<unknown>();
  #repeats = 0;

  /** `breakLoop` ends the dialog, and gives the error to throw. */
  constructor(
    private readonly runner: object,
    private readonly repeatLimit: number,
    private readonly breakLoop: () => Error,
  ) {}

  /** Makes a change as one batch. Only the outermost call runs callbacks, so calls from them never pile up. */
  take(change: () => void, isResuming = false): void {
    const run = (): void => batch(() => untracked(change));
    if (this.#errors) return run();
    // The caller, such as a choice's button, lends its place in the tree. Its end must not end the runner's waits.
    if (!isResuming) this.#owner = new Scope(this.#lender(), undefined, false);
    const errors: unknown[] = (this.#errors = []);
    this.#callbacks.push(run);
    try {
      this.#drain(WATCHED_TURNS);
      if (this.#callbacks.length > 0) batch(() => this.#drain(Infinity));
    } finally {
      this.#errors = undefined;
      this.#reached.clear();
      this.#repeats = 0;
    }
    const others = new Map(errors.slice(1).map((error) => [toError(error).message, error]));
    for (const error of others.values()) reportError(error);
    if (errors.length > 0) throw errors[0];
  }

  /** Calls the game back once the change is complete. `place` tells whether the script has been there before. */
  later(place: unknown, callback: () => unknown): void {
    if (this.#reached.has(place)) this.#repeats++;
    else this.#reached.add(place);
    this.#callbacks.push(callback);
  }

  /** Runs game code that may be async. */
  own<T>(work: () => T): T {
    return startAs(this.#owner, work);
  }

  #lender(): Scope | undefined {
    const host = hosts.get(this.runner);
    if (host && !host.ended) return host;
    const caller = runningOwner();
    // An async callback that calls back in would otherwise lengthen the chain of scopes with every line.
    return caller === this.#owner ? caller?.parent : caller;
  }

  #drain(rounds: number): void {
    for (; rounds > 0 && this.#callbacks.length > 0; rounds--) {
      if (this.#repeats > this.repeatLimit) return this.#giveUp();
      for (const task of this.#callbacks.splice(0)) this.#attempt(task);
    }
  }

  /** `onEnd` is heard once more, so that the game can let the player go. What that starts is ended unheard. */
  #giveUp(): void {
    this.#callbacks = [];
    this.#errors?.unshift(this.breakLoop());
    for (const task of this.#callbacks.splice(0)) this.#attempt(task);
    this.breakLoop();
    this.#callbacks = [];
  }

  #attempt(task: () => unknown): void {
    try {
      const result = this.own(() => untracked(task));
      if (result instanceof Promise) result.catch(reportError);
    } catch (error) {
      this.#errors?.push(error);
    }
  }
}
