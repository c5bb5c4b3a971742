// JavaScript cannot cancel an async function, nor tell whose it is after an await. So a wait whose owner has gone
// never settles, and waits resume one at a time, each with its owner named while the code after it runs.
import { reportError } from "../../common/report.js";
import type { Node } from "../generated/classes.js";
import { isOver, onOver, runningOwner, setResumedOwner, type Owner } from "./owner.js";

/** How many turns of the promise queue one resumption has to itself. Returning from an async function takes 1 to 3. */
const TURNS = 12;

const due: [Owner | undefined, () => void][] = [];
let isResuming = false;

async function resumeAll(): Promise<void> {
  // What the frame has queued already belongs to nobody, so it goes first.
  for (let left = TURNS; left > 0; left--) await undefined;
  while (due.length > 0) {
    for (const [owner, resume] of due.splice(0)) {
      setResumedOwner(owner);
      resume();
      for (let left = TURNS; left > 0; left--) await undefined;
    }
  }
  setResumedOwner(undefined);
  isResuming = false;
}

/** Calls `resume`, which settles a promise, so that the code that awaits the promise belongs to `owner`. */
export function resumeAs(owner: Owner | undefined, resume: () => void): void {
  due.push([owner, resume]);
  if (isResuming) return;
  isResuming = true;
  void resumeAll();
}

export interface Settler<T> {
  resolve(value: T): void;
  reject(error: unknown): void;
  /** Ends the wait without resuming anything. */
  abandon(): void;
}

/** Begins to wait, and returns a function that releases whatever that took. It must not settle at once. */
export type Start<T> = (settler: Settler<T>, owner: Owner | undefined) => () => void;

type Outcome<T> = { readonly value: T } | { readonly error: unknown };

/** A promise that settles only while the code that made it, and `node` if one is given, still has its node. */
export class Wait<T> extends Promise<T> {
  readonly #owners: Owner[];
  #releases: (() => void)[] = [];
  #reactions: ((outcome: Outcome<T>) => void)[] = [];
  #outcome: Outcome<T> | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor(start: Start<T>, node?: Node) {
    super(() => {});
    this.#owners = [runningOwner(), node].filter((owner) => owner !== undefined);
    const abandon = (): void => this.#release();
    const settle = (outcome: Outcome<T>): void => {
      this.#release();
      resumeAs(this.#owners[0], () => this.#deliver(outcome));
    };
    const settler = {
      resolve: (value: T) => settle({ value }),
      reject: (error: unknown) => settle({ error }),
      abandon,
    };
    const stop = start(settler, node ?? this.#owners[0]);
    if (this.#owners.some(isOver)) stop();
    else this.#releases = [stop, ...this.#owners.map((owner) => onOver(owner, abandon))];
  }

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return new Promise((resolve, reject) => {
      this.#reactions.push((outcome) => {
        try {
          if ("value" in outcome) resolve(onValue ? onValue(outcome.value) : (outcome.value as unknown as A));
          else if (onError) resolve(onError(outcome.error));
          else reject(outcome.error);
        } catch (error) {
          reject(error);
        }
      });
      const outcome = this.#outcome;
      if (outcome) resumeAs(this.#owners[0], () => this.#deliver(outcome));
    });
  }

  #release(): void {
    for (const release of this.#releases.splice(0)) release();
  }

  #deliver(outcome: Outcome<T>): void {
    const reactions = this.#reactions.splice(0);
    const isWanted = reactions.length > 0 && !this.#owners.some(isOver);
    if (!isWanted && !this.#outcome && "error" in outcome) reportError(outcome.error);
    this.#outcome = outcome;
    if (isWanted) for (const react of reactions) react(outcome);
  }
}

/** Makes any promise safe to await. An error that nobody is left to catch is reported. */
export function guarded<T>(promise: PromiseLike<T>, node?: Node): Promise<T> {
  return new Wait<T>(({ resolve, reject }) => {
    Promise.resolve(promise).then(resolve, reject);
    return () => {};
  }, node);
}
