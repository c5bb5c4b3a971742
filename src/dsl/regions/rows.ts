// Which row belongs to which key, and in what order the rows stand.
import { ManagedSignal } from "../../reactive/index.js";
import type { Differences } from "./differences.js";
import { outsideLongestRise } from "./longest-rise.js";
import type { Departure } from "./presence.js";
import type { Part } from "./region.js";

export const UNPLACED = -1;

export interface Row<T> extends Part {
  readonly key: unknown;
  readonly item: ManagedSignal<T>;
  readonly index: ManagedSignal<number>;
  /** What those two hold, for a spare row to take over. */
  lastItem: T;
  lastIndex: number;
  /** `UNPLACED` until it is in the tree. While rows are moved, its place among those that are. */
  position: number;
  /** Set from the start of its exit until it is wanted again. */
  departure: Departure | undefined;
}

/** Equal primitives may repeat, so a key has a stack of rows, with the earliest on top. */
export function stackByKey<T>(rows: readonly Row<T>[]): Map<unknown, Row<T>[]> {
  const byKey = new Map<unknown, Row<T>[]>();
  for (let at = rows.length - 1; at >= 0; at--) {
    const twins = byKey.get(rows[at].key);
    if (twins) twins.push(rows[at]);
    else byKey.set(rows[at].key, [rows[at]]);
  }
  return byKey;
}

/** Tells its list when it is first read. Until then the list need not number its rows at each change. */
export class RowIndex extends ManagedSignal<number> {
  #onRead: (() => void) | undefined;

  constructor(index: number, onRead: () => void) {
    super(index);
    this.#onRead = onRead;
  }

  override get value(): number {
    const onRead = this.#onRead;
    this.#onRead = undefined;
    onRead?.();
    return super.value;
  }

  override set value(index: number) {
    super.value = index;
  }
}

/** The fewest of the rows in the tree that must move for `rows` to be in order. */
export function rowsToMove<T>(before: readonly Row<T>[], rows: readonly Row<T>[]): Row<T>[] {
  for (let at = 0; at < before.length; at++) before[at].position = at;
  const positions = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) positions[at] = rows[at].position;
  return outsideLongestRise(positions).map((at) => rows[at]);
}

const MOST_OBVIOUS_MOVES = 8;

/**
 * Whether the rows that have both gone and come are those that `rowsToMove` would find, without a look at all the others.
 * They are if each has passed more rows than have moved. `kept` has the old row, if any, for each of `come`.
 */
export function areFewestMoves<T>(
  old: readonly Row<T>[],
  kept: readonly (Row<T> | undefined)[],
  { gone, come }: Differences,
): boolean {
  const count = kept.filter(Boolean).length;
  if (count > MOST_OBVIOUS_MOVES) return false;
  return kept.every((row, nthCome) => {
    if (!row) return true;
    const nthGone = gone.findIndex((at) => old[at] === row);
    return Math.abs(gone[nthGone] - nthGone - (come[nthCome] - nthCome)) > count;
  });
}

export function placedAmong<T>(rows: readonly Row<T>[], indexes: readonly number[]): Row<T>[] {
  return indexes.map((at) => rows[at]).filter((row) => row.position !== UNPLACED);
}

/** The wanted rows, and each leaving one behind the row that it followed `before`. */
export function withLeavers<T>(
  before: readonly Row<T>[],
  wanted: readonly Row<T>[],
  leavers: readonly Row<T>[],
): Row<T>[] {
  const leaving = new Set(leavers);
  const first: Row<T>[] = [];
  const behind = new Map(wanted.map((row) => [row, [row]]));
  let group = first;
  for (const row of before) {
    if (leaving.has(row)) group.push(row);
    else group = behind.get(row) ?? group;
  }
  return first.concat([...behind.values()].flat());
}
