import { describe } from "../../common/describe.js";
import { Gate, ManagedSignal, Scope, read, type Bindable, type ReadonlySignal } from "../../reactive/index.js";
import { arrangeParts } from "../arrange.js";
import type { NodeScope } from "../object-scope.js";
import { Run } from "../run.js";
import { createView, type Child, type Step, type View } from "../view.js";
import { differences, type Differences } from "./differences.js";
import { keying, type KeyedItems } from "./keys.js";
import { Departure, welcome } from "./presence.js";
import { Spares } from "./recycling.js";
import { Region } from "./region.js";
import {
  UNPLACED,
  RowIndex,
  areFewestMoves,
  placedAmong,
  rowsToMove,
  stackByKey,
  withLeavers,
  type Row,
} from "./rows.js";

/** How a `ForEach` tells its rows apart, and whether it reuses them. */
export interface ForEachOptions<T> {
  /** What tells one row from another. Default: the item's `id`, else the item itself. */
  readonly key?: (item: T, index: number) => unknown;
  /**
   * Keeps the nodes of a row that leaves for the next item that comes. Default: false. A recycled row's body does not
   * run again, so one that reads `item.value` once goes stale: its `item` changes, and `.onReuse` resets what no binding
   * sets. Its tweens and waits end when it leaves.
   */
  readonly recycle?: boolean;
}

/** Modifiers on it go to the root of each row. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ForEachView extends View {}

type RowBody<T> = (item: ReadonlySignal<T>, index: ReadonlySignal<number>) => Child;

function isRevivable<T>({ gate, scope }: Row<T>): boolean {
  return !gate.isOpen && scope?.ended === false;
}

function revive<T>(row: Row<T> | undefined): Row<T> | undefined {
  row?.departure?.rejoin();
  row?.gate.open();
  return row;
}

/** The wanted rows of each `ForEach`, by the scope that is the parent of theirs. */
const lists = new WeakMap<Scope, () => readonly Row<unknown>[]>();

/** The innermost `ForEach` around a scope, and the index of its row there. That is -1 for a row that is leaving. */
export function placeInList(scope: Scope): { list: Scope; index: number } | undefined {
  if (!scope.parent) return undefined;
  const rows = lists.get(scope.parent)?.();
  return rows ? { list: scope.parent, index: rows.findIndex((row) => row.scope === scope) } : placeInList(scope.parent);
}

/** Gets the scope of a `ForEach`, the rows that it is about to have, and the array that they came from. */
type RowObserver = (list: Scope, rows: readonly Row<unknown>[], source: readonly unknown[] | undefined) => void;

let rowObserver: RowObserver | undefined;

/** For multiplayer, which names rows alike on every peer. */
export function observeRows(observer: RowObserver): void {
  rowObserver = observer;
}

class Rows<T> extends Region<KeyedItems<T>> {
  readonly #body: RowBody<T>;
  #wanted: readonly Row<T>[] = [];
  /** The rows in the tree, among them those that still play their exits. */
  #placed: readonly Row<T>[] = this.#wanted;
  #decided: KeyedItems<T> = { items: [], keys: [] };
  /** How `#wanted` differs from `#placed`, if the rows that stay have kept their order, but for a few that went far. */
  #edit: Differences | undefined;
  #isNumbered = false;
  #hasLeavers = false;
  readonly #spares: Spares<T> | undefined;

  constructor(
    run: Run,
    owner: Scope,
    outer: readonly Step[],
    select: () => KeyedItems<T>,
    body: RowBody<T>,
    recycles: boolean,
  ) {
    super(run, owner, outer, select);
    this.#body = body;
    this.#spares = recycles ? new Spares() : undefined;
    lists.set(this.scope, () => this.#wanted);
  }

  protected decide(next: KeyedItems<T>): void {
    const { items, keys, change } = next;
    const [old, oldItems] = [this.#wanted, this.#decided.items];
    const { gone, come } = change?.before === this.#decided.keys ? change : differences(this.#decided.keys, keys);
    const isPlaced = this.#placed === old;
    const revivable = isPlaced ? undefined : stackByKey(this.#placed.filter(isRevivable));
    const displaced = stackByKey(gone.map((at) => old[at]));
    const kept = come.map((at) => displaced.get(keys[at])?.pop());
    for (const leftOver of displaced.values()) for (const row of leftOver) row.gate.close();

    const wanted = new Array<Row<T>>(keys.length);
    // The rows in between are copied without being looked at.
    for (let at = 0, from = 0, nextGone = 0, nextCome = 0; at < keys.length; at++) {
      if (nextCome < come.length && come[nextCome] === at) {
        const row = kept[nextCome++] ?? revive(revivable?.get(keys[at])?.pop());
        if (row && row.lastItem !== items[at]) row.item.update((row.lastItem = items[at]));
        wanted[at] = row ?? this.#newRow(keys[at], items[at], at);
        continue;
      }
      for (; nextGone < gone.length && gone[nextGone] === from; nextGone++) from++;
      const row = (wanted[at] = old[from]);
      if (oldItems[from++] !== items[at]) row.item.update((row.lastItem = items[at]));
    }
    this.#wanted = wanted;
    this.#decided = next;
    this.#edit = isPlaced && areFewestMoves(old, kept, { gone, come }) ? { gone, come } : undefined;
    if (this.#isNumbered) this.#number();
  }

  #number(): void {
    this.#wanted.forEach((row, at) => row.lastIndex !== at && row.index.update((row.lastIndex = at)));
  }

  readonly #startNumbering = (): void => {
    if (this.#isNumbered) return;
    this.#isNumbered = true;
    this.#number();
  };

  #newRow(key: unknown, item: T, index: number): Row<T> {
    const gate = new Gate(this.scope.gate, this.catchUp);
    const run = new Run(this.run.parent, this.run);
    return {
      key,
      item: new ManagedSignal(item),
      index: new RowIndex(index, this.#startNumbering),
      lastItem: item,
      lastIndex: index,
      gate,
      run,
      scope: undefined,
      hasFailed: false,
      position: UNPLACED,
      departure: undefined,
    };
  }

  protected apply(): void {
    const [before, wanted] = [this.#placed, this.#wanted];
    const isSettled = !this.#hasLeavers && !this.hasUnbuilt;
    const edit = isSettled ? this.#edit : undefined;
    [this.#placed, this.#edit] = [wanted, undefined];
    rowObserver?.(this.scope, wanted, this.#decided.source);
    if (isSettled && before.length === wanted.length && wanted.every((row, at) => row === before[at])) return;
    this.hasUnbuilt = false;
    const leavers = (edit?.gone.map((at) => before[at]) ?? before).filter(
      (row) => !row.gate.isOpen && this.#dismiss(row),
    );
    this.#hasLeavers = leavers.length > 0;
    const rows = (this.#placed = this.#hasLeavers ? withLeavers(before, wanted, leavers) : wanted);
    const added = this.#hasLeavers ? undefined : edit?.come;
    const moving = this.#lift(added ? placedAmong(rows, added) : rowsToMove(before, rows));

    const changed: Run[] = [];
    const newcomers: Run[] = [];
    const settle = (at: number): void => {
      const row = rows[at];
      if (row.position === UNPLACED) {
        if (!row.scope) this.#spares?.equip(row);
        changed.push(this.run.insertAfter(rows[at - 1]?.run, row.run));
      } else if (!row.scope) changed.push(row.run);
      row.position = at;
      if (row.departure && row.gate.isOpen) this.#recall(row);
      if (row.scope) return;
      newcomers.push(row.run);
      if (this.#spares) row.gate.tenancy = new Scope(undefined);
      this.build(row, () => this.#body(row.item, row.index), row.item);
    };
    if (added) added.forEach(settle);
    else for (let at = 0; at < rows.length; at++) settle(at);
    if (!this.isLive) return;
    arrangeParts(this.run, changed, rows.length, new Set(moving));
    for (const run of newcomers) welcome(run);
  }

  /** Takes rows out of the run, and returns their nodes. */
  #lift(rows: readonly Row<T>[]): NodeScope[] {
    const moving: NodeScope[] = [];
    for (const row of rows) {
      row.run.leaves(moving);
      row.position = UNPLACED;
      this.run.remove(row.run);
    }
    return moving;
  }

  /** Ends a row that is no longer wanted, unless it has an exit to play first. Returns whether it stays. */
  #dismiss(row: Row<T>): boolean {
    row.departure ??= Departure.of(row.run, this.refresh);
    if (row.departure?.isUnderWay) return true;
    if (!this.#spares?.keep(row)) row.scope?.end();
    this.run.remove(row.run);
    return false;
  }

  #recall(row: Row<T>): void {
    const { departure } = row;
    row.departure = undefined;
    departure?.reverse();
  }
}

/**
 * One row for each item. Rows are matched by key, so a row keeps its nodes when its item is replaced or moves, and
 * hears of it through the `item` and `index` signals.
 */
export function ForEach<T>(
  items: Bindable<readonly T[]>,
  body: RowBody<T>,
  { key, recycle = false }: ForEachOptions<T> = {},
): ForEachView {
  if (typeof body !== "function")
    throw new TypeError(`ForEach needs a function that makes a row, not ${describe(body)}.`);
  return createView({
    place(run, owner, steps) {
      const keyed = keying(key);
      new Rows(run, owner, steps, () => keyed(read(items)), body, recycle).start();
    },
  });
}
