// The key of each item of a list.
import { describe } from "../../common/describe.js";
import { Recipe } from "../view.js";
import { differences, type Differences } from "./differences.js";

export type KeyOf<T> = (item: T, index: number) => unknown;

interface Change extends Differences {
  readonly before: readonly unknown[];
}

export interface KeyedItems<T> {
  readonly items: readonly T[];
  readonly keys: readonly unknown[];
  /** The array that `items` is a copy of. */
  readonly source?: readonly T[];
  /** How `keys` differs from the keys of an earlier state. */
  readonly change?: Change;
}

function defaultKey(item: unknown): unknown {
  const id = (item as { id?: unknown } | null | undefined)?.id;
  // On a view, every name is a modifier.
  return id === undefined || id === null || (typeof id === "function" && item instanceof Recipe) ? item : id;
}

/** Brings `known` from the keys `before` to `keys`, looking only at those that differ. False if one may be there twice. */
function staysDistinct(known: Set<unknown>, { before, gone, come }: Change, keys: readonly unknown[]): boolean {
  for (const at of gone) known.delete(before[at]);
  for (const at of come) known.add(keys[at]);
  return known.size === keys.length;
}

/** Returns a function that keys each new state of one list, and refuses a repeated id or explicit key. */
export function keying<T>(keyOf: KeyOf<T> | undefined): (list: readonly T[]) => KeyedItems<T> {
  let distinct: readonly unknown[] = [];
  const known = new Set<unknown>();

  function check({ items, keys }: KeyedItems<T>): void {
    const seen = new Set<unknown>();
    keys.forEach((key, at) => {
      // An item that is its own key may repeat.
      if (!keyOf && Object.is(key, items[at])) return;
      if (seen.has(key))
        throw new Error(`ForEach has two items with the ${keyOf ? "key" : "id"} ${describe(key)}. Each needs its own.`);
      seen.add(key);
    });
  }

  return (list) => {
    if (!Array.isArray(list)) throw new TypeError(`ForEach needs an array, not ${describe(list)}.`);
    const items: T[] = [...list];
    const keys = new Array<unknown>(items.length);
    for (let at = 0; at < items.length; at++) keys[at] = keyOf ? keyOf(items[at], at) : defaultKey(items[at]);
    const { gone, come } = differences(distinct, keys);
    const change = { before: distinct, gone, come };
    if (staysDistinct(known, change, keys)) distinct = keys;
    else {
      distinct = [];
      known.clear();
      check({ items, keys });
    }
    return { items, keys, source: list, change };
  };
}
