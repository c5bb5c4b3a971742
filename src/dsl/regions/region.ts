import { settlingRound, whenQuiet } from "../../godot/internal.js";
import {
  Scope,
  batch,
  computed,
  follow,
  state,
  untracked,
  type ReadonlySignal,
  type Gate,
  type Source,
} from "../../reactive/index.js";
import { placeBody } from "../build.js";
import { blame, collectSuspects, retryOnChange } from "../failed-builds.js";
import type { Run } from "../run.js";
import type { Child, Step } from "../view.js";

const MOST_ROUNDS = 1000;
const UNDECIDED = Symbol("undecided");

/** A row or a branch. */
export interface Part {
  readonly run: Run;
  readonly gate: Gate;
  /** Undefined while it waits to be built. */
  scope: Scope | undefined;
  hasFailed: boolean;
}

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
  /** Whether a part that failed is to be built again. */
  protected hasUnbuilt = false;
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
    try {
      this.#start();
    } catch (error) {
      blame(this.#source);
      throw error;
    }
  }

  #start(): void {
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

  /**
   * Runs a build. Once the region is live, a failure costs only that row or branch: `onFailure` then hears which
   * sources the build failed on, with `input`, which its body was given, among them.
   */
  protected attempt(
    build: () => void,
    input?: Source<unknown>,
    onFailure?: (sources: Source<unknown>[]) => void,
  ): void {
    const sources = input ? [input] : [];
    try {
      collectSuspects(sources, build);
    } catch (error) {
      if (!this.isLive) throw (sources.forEach(blame), error);
      onFailure?.(sources);
      this.scope.report(error);
    }
  }

  /** Builds a row or branch. If that fails, its scope is one that waits for a change, and then has it built again. */
  protected build(part: Part, body: () => Child, input: Source<unknown> | undefined): void {
    const scope = (part.scope = new Scope(this.scope, part.gate));
    part.hasFailed = false;
    part.run.clear();
    this.attempt(
      () => placeBody(body, part.run, scope, this.outer),
      input,
      (sources) => {
        part.hasFailed = true;
        if (this.scope.ended) return;
        retryOnChange((part.scope = new Scope(this.scope, part.gate)), sources, () => {
          part.scope = undefined;
          this.hasUnbuilt = true;
          this.refresh();
        });
      },
    );
  }

  protected abstract decide(value: T): void;
  protected abstract apply(): void;
}
