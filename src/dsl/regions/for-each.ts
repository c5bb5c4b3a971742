import { describe } from "../../common/describe.js";
import { Gate, ManagedSignal, Scope, read, type Bindable, type ReadonlySignal } from "../../reactive/index.js";
import { arrange } from "../arrange.js";
import { placeBody } from "../build.js";
import type { NodeScope } from "../object-scope.js";
import { Run } from "../run.js";
import { createView, type Child, type Step, type View } from "../view.js";
import { longestRise } from "./longest-rise.js";
import { Region } from "./region.js";

export interface ForEachOptions<T> {
  /** What tells one row from another. Default: the item's `id`, else the item itself. */
  readonly key?: (item: T, index: number) => unknown;
}

type RowBody<T> = (item: ReadonlySignal<T>, index: ReadonlySignal<number>) => Child;

interface Keyed<T> {
  readonly items: readonly T[];
  readonly keys: readonly unknown[];
}

interface Row<T> {
  readonly key: unknown;
  readonly item: ManagedSignal<T>;
  readonly index: ManagedSignal<number>;
  readonly gate: Gate;
  readonly run: Run;
  scope: Scope | undefined;
  /** Its place among the rows that are in the tree. */
  position: number;
}

function keyed<T>(list: readonly T[], keyOf: ForEachOptions<T>["key"]): Keyed<T> {
  if (!Array.isArray(list)) throw new TypeError(`ForEach needs an array, not ${describe(list)}.`);
  const items: T[] = Array.from(list);
  const seen = new Set<unknown>();
  const keys = items.map((item, at) => {
    const key = keyOf ? keyOf(item, at) : (item as { id?: unknown } | null | undefined)?.id;
    if (!keyOf && key === undefined) return item;
    if (seen.has(key))
      throw new Error(`ForEach has two items with the ${keyOf ? "key" : "id"} ${describe(key)}. Each needs its own.`);
    seen.add(key);
    return key;
  });
  return { items, keys };
}

/** For each key, the row that has it already. Rows that are left over have their gates closed. */
function matchRows<T>(rows: readonly Row<T>[], keys: readonly unknown[]): (Row<T> | undefined)[] {
  const matched = new Array<Row<T> | undefined>(keys.length).fill(undefined);
  let [start, oldEnd, newEnd] = [0, rows.length, keys.length];
  for (; start < oldEnd && start < newEnd && rows[start].key === keys[start]; start++) matched[start] = rows[start];
  while (start < oldEnd && start < newEnd && rows[oldEnd - 1].key === keys[newEnd - 1])
    matched[--newEnd] = rows[--oldEnd];

  // Equal primitives may repeat, so a key has a stack of rows, with the earliest on top.
  const byKey = new Map<unknown, Row<T>[]>();
  for (let at = oldEnd - 1; at >= start; at--) {
    const twins = byKey.get(rows[at].key);
    if (twins) twins.push(rows[at]);
    else byKey.set(rows[at].key, [rows[at]]);
  }
  for (let at = start; at < newEnd; at++) matched[at] = byKey.get(keys[at])?.pop();
  for (const leftOver of byKey.values()) for (const row of leftOver) row.gate.close();
  return matched;
}

/** The nodes of the fewest rows that must move for `kept` to be in order. */
function nodesToMove<T>(kept: readonly Row<T>[]): Set<NodeScope> {
  const moving: NodeScope[] = [];
  if (kept.some((row, at) => at > 0 && row.position < kept[at - 1].position)) {
    const staying = longestRise(kept.map((row) => row.position));
    kept.forEach((row, at) => staying.has(at) || row.run.leaves(moving));
  }
  return new Set(moving);
}

class Rows<T> extends Region<Keyed<T>> {
  readonly #body: RowBody<T>;
  #wanted: readonly Row<T>[] = [];
  #placed: readonly Row<T>[] = [];

  constructor(run: Run, owner: Scope, outer: readonly Step[], select: () => Keyed<T>, body: RowBody<T>) {
    super(run, owner, outer, select);
    this.#body = body;
  }

  protected decide({ items, keys }: Keyed<T>): void {
    this.#wanted = matchRows(this.#wanted, keys).map((row, at) => {
      if (!row) return this.#newRow(keys[at], items[at], at);
      row.item.update(items[at]);
      row.index.update(at);
      return row;
    });
  }

  #newRow(key: unknown, item: T, index: number): Row<T> {
    const gate = new Gate(this.scope.gate, this.catchUp);
    const run = new Run(this.run.parent, this.run);
    return {
      key,
      item: new ManagedSignal(item),
      index: new ManagedSignal(index),
      gate,
      run,
      scope: undefined,
      position: -1,
    };
  }

  protected apply(): void {
    const [before, rows] = [this.#placed, this.#wanted];
    this.#placed = rows;
    if (before.length === rows.length && rows.every((row, at) => row === before[at])) return;
    for (const row of before.filter(({ gate }) => !gate.isOpen)) row.scope?.end();

    const moving = nodesToMove(rows.filter((row) => row.scope));
    this.run.clear();
    rows.forEach((row, at) => {
      row.position = at;
      this.run.append(row.run);
      if (row.scope) return;
      const scope = (row.scope = new Scope(this.scope, row.gate));
      this.attempt(() => placeBody(() => this.#body(row.item, row.index), row.run, scope, this.outer));
    });
    if (this.isLive) arrange(this.run, moving);
  }
}

/**
 * One row for each item. Rows are matched by key, so a row keeps its nodes when its item is replaced or moves, and
 * hears of it through the `item` and `index` signals.
 */
export function ForEach<T>(items: Bindable<readonly T[]>, body: RowBody<T>, { key }: ForEachOptions<T> = {}): View {
  if (typeof body !== "function")
    throw new TypeError(`ForEach needs a function that makes a row, not ${describe(body)}.`);
  return createView({
    place: (run, owner, steps) => new Rows(run, owner, steps, () => keyed(read(items), key), body).start(),
  });
}
