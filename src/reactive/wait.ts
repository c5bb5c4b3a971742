// JavaScript cannot cancel an async function, so a wait whose owner has ended never settles.
import { reportError, toError } from "../common/report.js";
import { Gate } from "./gate.js";
import { Claim } from "./resume.js";
import type { Scope } from "./scope.js";

export interface Settler<T> {
  resolve(value: T): void;
  reject(error: unknown): void;
  /** Ends the wait without resuming anything. */
  abandon(): void;
}

/** Begins to wait, and returns a function that releases whatever that took. It must not settle at once. */
export type Start<T> = (settler: Settler<T>, owner: Scope | undefined) => () => void;

type Outcome<T> = { readonly value: T } | { readonly error: unknown };

/** A promise that settles only while the owner of the code that made it lives, and `named` too if one is given. */
export class Wait<T> extends Promise<T> {
  readonly #claim = new Claim();
  /** It is not delivered once one of these has ended. */
  readonly #owners: Scope[] = [];
  /** Undefined once the wait is over. */
  #releases: (() => void)[] | undefined = [];
  #reactions: ((outcome: Outcome<T>) => void)[] = [];
  #outcome: Outcome<T> | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor(start: Start<T>, named?: Scope) {
    super(() => {});
    const abandon = (): void => this.#release();
    const settle = (outcome: Outcome<T>): void => {
      this.#release();
      this.#claim.resume(() => this.#deliver(outcome));
    };
    const settler = {
      resolve: (value: T) => settle({ value }),
      reject: (error: unknown) => settle({ error }),
      abandon,
    };
    const endWith = (owner: Scope | undefined): void => {
      if (!owner) return;
      for (const scope of [owner, ...Gate.tenanciesOf(owner)]) {
        this.#owners.push(scope);
        if (!this.#releases) continue;
        this.#releases.push(() => scope.forget(abandon));
        scope.onEnd(abandon);
      }
    };
    this.#releases = [start(settler, named ?? this.#claim.owner)];
    endWith(named);
    this.#claim.whenDecided(() => endWith(this.#claim.owner));
  }

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#claim.startWaiting();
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
      if (outcome) this.#claim.resume(() => this.#deliver(outcome));
    });
  }

  #release(): void {
    const releases = this.#releases ?? [];
    this.#releases = undefined;
    for (const release of releases) release();
  }

  #deliver(outcome: Outcome<T>): void {
    const reactions = this.#reactions.splice(0);
    const { owner } = this.#claim;
    const isWanted = reactions.length > 0 && !owner?.ended && !this.#owners.some((scope) => scope.ended);
    if (!isWanted && !this.#outcome && "error" in outcome) {
      if (owner) owner.raise(toError(outcome.error));
      else reportError(outcome.error);
    }
    this.#outcome = outcome;
    if (isWanted) for (const react of reactions) react(outcome);
  }
}

/** Makes any promise safe to await. An error that nobody is left to catch is reported. */
export function guarded<T>(promise: PromiseLike<T>, named?: Scope): Promise<T> {
  return new Wait<T>(({ resolve, reject }) => {
    Promise.resolve(promise).then(resolve, reject);
    return () => {};
  }, named);
}
