import { signal, untracked, type Signal } from "@preact/signals-core";
import type { Scope } from "./scope.js";

/** Decides whether the effects and handlers of a branch or row run, or rest. */
export class Gate {
  /** On a row that is recycled: ends when its present item leaves, and with it the waits and tweens of the row. */
  declare tenancy?: Scope;
  /** The outermost scope behind it. */
  scope: Scope | undefined = undefined;
  #open = true;
  #isWatched = false;
  #changes: Signal<number> | undefined;
  readonly #outer: Gate | undefined;
  readonly #decide: () => void;

  /** `decide` brings the gate up to date. It runs before anything behind the gate does, and must be cheap. */
  constructor(outer: Gate | undefined, decide: () => void) {
    this.#outer = outer;
    this.#decide = decide;
  }

  get isOpen(): boolean {
    return this.#open;
  }

  open(): void {
    if (this.#open) return;
    this.#open = true;
    this.#announce();
  }

  close(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#announce();
  }

  /** The outermost closed gate on the way to this one. Outer gates decide first, whatever order effects run in. */
  blocker(): Gate | undefined {
    const outer = this.#outer?.blocker();
    if (outer) return outer;
    this.#decide();
    return this.#open ? undefined : this;
  }

  /** Whether this gate and all around it are open. Only for use outside any batch, where every gate has decided. */
  get isPassable(): boolean {
    return this.#open && this.#outer?.isPassable !== false;
  }

  /** Notes that a scope behind it wants to hear when it closes or opens. */
  noteWatched(): void {
    if (this.#isWatched) return;
    this.#isWatched = true;
    this.#outer?.noteWatched();
  }

  /** Makes the running effect run again when this gate opens. */
  trackOpening(): void {
    void (this.#changes ??= signal(0)).value;
  }

  /** Whether this gate and all around it are open. The running effect runs again when that changes. */
  trackPassage(): boolean {
    if (this.#outer?.trackPassage() === false) return false;
    this.#decide();
    this.trackOpening();
    return this.#open;
  }

  /** The tenancies of the recycled rows around a scope. The lifetime of a node has no gate, and takes its view's. */
  static tenanciesOf(scope: Scope | undefined): Scope[] {
    const found: Scope[] = [];
    for (let gate = scope?.gate ?? scope?.parent?.gate; gate; gate = gate.#outer)
      if (gate.tenancy) found.push(gate.tenancy);
    return found;
  }

  #announce(): void {
    if (this.#isWatched) this.scope?.announcePassage();
    const changes = this.#changes;
    if (changes) untracked(() => changes.value++);
  }
}
