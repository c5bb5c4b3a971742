// The few items of a list that have rows, and where they have gone when the list changes.
import { describe } from "../../common/describe.js";
import { computed, read, state, type Bindable, type ReadonlySignal } from "../../reactive/index.js";

type KeyOf<T> = (item: T, index: number) => unknown;

interface Choice {
  readonly index: number;
  readonly key: unknown;
}

export interface Excerpted<T> {
  readonly all: readonly T[];
  /** In rising order. */
  readonly indexes: readonly number[];
  readonly items: readonly T[];
  /** From the index that an item had when it was chosen to the one that it has now, if it is still there. */
  readonly moves: ReadonlyMap<number, number>;
}

const ownKey = (item: unknown): unknown => (item as { id?: unknown } | null | undefined)?.id ?? item;

/** Looks outwards from where the lost items were, as most changes move them only a little. */
function findMoves<T>(all: readonly T[], chosen: readonly Choice[], keyOf: KeyOf<T>): Map<number, number> {
  const moves = new Map<number, number>();
  const lost = new Map<unknown, number[]>();
  let middle = 0;
  for (const { index, key } of chosen) {
    if (index < all.length && Object.is(keyOf(all[index], index), key)) moves.set(index, index);
    else lost.set(key, [...(lost.get(key) ?? []), (middle = index)]);
  }
  function look(at: number): void {
    if (at < 0 || at >= all.length) return;
    const key = keyOf(all[at], at);
    const owners = lost.get(key);
    if (!owners || moves.get(at) === at) return;
    moves.set(owners.pop() as number, at);
    if (owners.length === 0) lost.delete(key);
  }
  middle = Math.min(middle, all.length - 1);
  for (let away = 0; lost.size > 0 && (away <= middle || middle + away < all.length); away++) {
    look(middle - away);
    look(middle + away + 1);
  }
  return moves;
}

export class Excerpt<T> {
  /** It follows the items at once, so that no row shows an item that is gone, and a row that moves is kept. */
  readonly current: ReadonlySignal<Excerpted<T>>;
  readonly #chosen = state<readonly Choice[]>([]);
  readonly #keyOf: KeyOf<T>;

  constructor(items: Bindable<readonly T[]>, keyOf: KeyOf<T> = ownKey) {
    this.#keyOf = keyOf;
    this.current = computed(() => {
      const all = read(items);
      if (!Array.isArray(all)) throw new TypeError(`List needs an array, not ${describe(all)}.`);
      const moves = findMoves<T>(all, this.#chosen.value, keyOf);
      const indexes = [...moves.values()].sort((a, b) => a - b);
      return { all, indexes, items: indexes.map((index) => all[index]), moves };
    });
  }

  /** Returns whether that is a change. */
  choose(indexes: readonly number[]): boolean {
    const { all, moves } = this.current.peek();
    const isSame = indexes.length === this.#chosen.peek().length && indexes.every((at) => moves.get(at) === at);
    if (!isSame) this.#chosen.value = indexes.map((index) => ({ index, key: this.#keyOf(all[index], index) }));
    return !isSame;
  }
}

/** The index that now belongs at the top, for the items `first` to `last` to stay where they are on the screen. */
export function followMoves(moves: ReadonlyMap<number, number>, first: number, last: number): number {
  if (moves.get(first) === first || (last > first && moves.get(last) === last)) return first;
  // A row that has moved without its neighbour was sorted away, and is not followed.
  for (let index = first; index <= last; index++) {
    const now = moves.get(index);
    if (now !== undefined && (first === last || moves.get(index + 1) === now + 1)) return now;
  }
  return first;
}
