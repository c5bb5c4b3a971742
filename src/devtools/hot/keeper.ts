// What a component or a module's statement made, so that its next version can take it over.
import { currentOwner, type Scope } from "../../reactive/index.js";

export interface Slot {
  /** Names the declaration, or the component. */
  readonly id: string;
  readonly scope: Scope;
  signature(): string;
  save(): unknown;
}

export interface Remembered {
  readonly id: string;
  readonly signature: string;
  readonly value: unknown;
  /** It was in a closed branch, and waits for that to open. */
  readonly wasResting: boolean;
}

export type Memory = readonly Remembered[];

const keepers = new WeakMap<Scope, Keeper>();

export class Keeper {
  readonly #slots = new Set<Slot>();
  #unclaimed: Remembered[];
  /** The components that this build has called so far, which may be placed later. */
  #expected: Set<string> | undefined = new Set();

  constructor(scope: Scope, memory: Memory) {
    this.#unclaimed = [...memory];
    keepers.set(scope, this);
  }

  static around(scope: Scope | undefined = currentOwner()): Keeper | undefined {
    return scope && (keepers.get(scope) ?? (scope.parent && Keeper.around(scope.parent)));
  }

  get isBuilding(): boolean {
    return this.#expected !== undefined;
  }

  get hasUnclaimed(): boolean {
    return this.#unclaimed.length > 0;
  }

  add(slot: Slot): void {
    this.#slots.add(slot);
    slot.scope.onEnd(() => this.#slots.delete(slot));
  }

  expect(id: string, signature: string): void {
    this.#expected?.add(id + signature);
  }

  /** The first with these props, or else the first that no other use has a better claim on. */
  claim(id: string, signature: string): unknown {
    const expected = this.#expected;
    let at = this.#unclaimed.findIndex((old) => old.id === id && old.signature === signature);
    if (at < 0 && expected)
      at = this.#unclaimed.findIndex((old) => old.id === id && !old.wasResting && !expected.has(id + old.signature));
    return at < 0 ? undefined : this.#unclaimed.splice(at, 1)[0].value;
  }

  /** Ends the build. What is made from now on is new, unless a closed branch had it. */
  settle(): void {
    this.#expected = undefined;
    this.#unclaimed = this.#unclaimed.filter((old) => old.wasResting);
  }

  /** `rank` gives the order in which a new build would reach the scopes. */
  save(rank: (scope: Scope) => number = () => 0): Memory {
    const saved = [...this.#slots]
      .map((slot) => ({ slot, at: rank(slot.scope), wasResting: !slot.scope.isActive }))
      .sort((a, b) => Number(a.wasResting) - Number(b.wasResting) || a.at - b.at)
      .map(({ slot, wasResting }) => ({ id: slot.id, signature: slot.signature(), value: slot.save(), wasResting }));
    return [...saved, ...this.#unclaimed];
  }
}
