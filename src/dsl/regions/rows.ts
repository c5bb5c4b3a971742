// Which row belongs to which key, and in what order the rows stand.
import type { ManagedSignal } from "../../reactive/index.js";
import { outsideLongestRise } from "./longest-rise.js";
import type { Departure } from "./presence.js";
import type { Part } from "./region.js";

export const UNPLACED = -1;

export interface Row<T> extends Part {
  readonly key: unknown;
  readonly item: ManagedSignal<T>;
  readonly index: ManagedSignal<number>;
  /** What those two hold. Comparing with these leaves the signals of an unchanged row untouched. */
  lastItem: T;
  lastIndex: number;
  /** Its place among the rows that are in the tree, or `UNPLACED`. */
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

/** For each key, the row that has it already. Rows that are left over have their gates closed. */
export function matchRows<T>(rows: readonly Row<T>[], keys: readonly unknown[]): (Row<T> | undefined)[] {
  const matched = new Array<Row<T> | undefined>(keys.length).fill(undefined);
  let [start, oldEnd, newEnd] = [0, rows.length, keys.length];
  for (; start < oldEnd && start < newEnd && rows[start].key === keys[start]; start++) matched[start] = rows[start];
  while (start < oldEnd && start < newEnd && rows[oldEnd - 1].key === keys[newEnd - 1])
    matched[--newEnd] = rows[--oldEnd];

  const displaced: Row<T>[] = [];
  for (let at = start; at < oldEnd; at++) {
    if (at < newEnd && rows[at].key === keys[at]) matched[at] = rows[at];
    else displaced.push(rows[at]);
  }
  const byKey = stackByKey(displaced);
  for (let at = start; at < newEnd; at++) matched[at] ??= byKey.get(keys[at])?.pop();
  for (const leftOver of byKey.values()) for (const row of leftOver) row.gate.close();
  return matched;
}

/** The fewest of the rows in the tree that must move for `rows` to be in order. */
export function rowsToMove<T>(rows: readonly Row<T>[]): Row<T>[] {
  const positions = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) positions[at] = rows[at].position;
  return outsideLongestRise(positions).map((at) => rows[at]);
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
