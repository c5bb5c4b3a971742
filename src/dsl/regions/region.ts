import { settlingRound, whenQuiet } from "../../godot/internal.js";
import { Scope, batch, computed, follow, state, untracked, type ReadonlySignal } from "../../reactive/index.js";
import type { Run } from "../run.js";
import type { Step } from "../view.js";

const MOST_ROUNDS = 1000;
const UNDECIDED = Symbol("undecided");

/**
 * Children that follow state. A change has two halves. `decide` closes the gates of whatever is leaving, at once, so
 * that no binding runs on state that it was not written for. `apply` changes the tree, when the engine allows it.
 */
export abstract class Region<T> {
  protected readonly run: Run;
  protected readonly scope: Scope;
  /** Modifiers for the root of each row or branch. */
  protected readonly outer: readonly Step[];
  /** False during the first build, whose errors fail the mount and whose nodes the mount attaches. */
  protected isLive = false;
  readonly #source: ReadonlySignal<T>;
  readonly #retries = state(0);
  #decided: T | typeof UNDECIDED = UNDECIDED;
  #isWaiting = false;

  constructor(parentRun: Run, owner: Scope, outer: readonly Step[], select: () => T) {
    this.run = parentRun.appendRun();
    this.scope = new Scope(owner);
    this.outer = outer;
    this.#source = computed(select);
  }

  start(): void {
    follow(this.scope, () => {
      void this.#retries.value;
      void this.#source.value;
      this.catchUp();
      if (this.isLive && !this.#isWaiting) {
        this.#isWaiting = true;
        untracked(() => whenQuiet(this.#applyLater));
      }
    });
    this.catchUp();
    if (this.#decided !== UNDECIDED) this.apply();
    this.isLive = true;
  }

  /** Gates call this before anything behind them runs. */
  protected readonly catchUp = (): void => {
    let value: T;
    try {
      value = this.#source.peek();
    } catch {
      return; // The region's own effect reports it, and the children stay as they are.
    }
    if (value === this.#decided) return;
    this.#decided = value;
    batch(() => untracked(() => this.decide(value)));
  };

  readonly #applyLater = (): void => {
    this.#isWaiting = false;
    if (settlingRound() > MOST_ROUNDS) {
      this.scope.report(new Error("rows or branches keep changing the state that shows them. Break the cycle."));
    } else if (this.scope.isActive) batch(() => (this.catchUp(), this.apply()));
    else this.refresh();
  };

  /** Has `apply` run again, as soon as the region is active and the engine allows it. */
  protected readonly refresh = (): void => {
    this.#retries.value = this.#retries.peek() + 1;
  };

  /** Runs a build. Once the region is live, a failure costs only that row or branch. */
  protected attempt(build: () => void): void {
    try {
      build();
    } catch (error) {
      if (!this.isLive) throw error;
      this.scope.report(error);
    }
  }

  protected abstract decide(value: T): void;
  protected abstract apply(): void;
}
