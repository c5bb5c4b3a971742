// The key of each item of a list.
import { describe } from "../../common/describe.js";
import { Recipe } from "../view.js";

export type KeyOf<T> = (item: T, index: number) => unknown;

export interface KeyedItems<T> {
  readonly items: readonly T[];
  readonly keys: readonly unknown[];
}

function defaultKey(item: unknown): unknown {
  const id = (item as { id?: unknown } | null | undefined)?.id;
  // On a view, every name is a modifier.
  return id === undefined || id === null || (typeof id === "function" && item instanceof Recipe) ? item : id;
}

/** Whether `keys` are some of the `distinct` ones, in any order and each once. Only those that have moved are looked up. */
function isDrawnFrom(distinct: readonly unknown[], keys: readonly unknown[]): boolean {
  let [oldEnd, newEnd] = [distinct.length, keys.length];
  if (newEnd > oldEnd) return false;
  for (; newEnd > 0 && keys[newEnd - 1] === distinct[oldEnd - 1]; newEnd--) oldEnd--;
  const moved: number[] = [];
  for (let at = 0; at < newEnd; at++) if (keys[at] !== distinct[at]) moved.push(at);
  const vacated = new Set(moved.map((at) => distinct[at]).concat(distinct.slice(newEnd, oldEnd)));
  return moved.every((at) => vacated.delete(keys[at]));
}

/** Returns a function that keys each new state of one list, and refuses a repeated id or explicit key. */
export function keying<T>(keyOf: KeyOf<T> | undefined): (list: readonly T[]) => KeyedItems<T> {
  let distinct: readonly unknown[] = [];

  function check({ items, keys }: KeyedItems<T>): void {
    const seen = new Set<unknown>();
    keys.forEach((key, at) => {
      // An item that is its own key may repeat.
      if (!keyOf && Object.is(key, items[at])) return;
      if (seen.has(key))
        throw new Error(`ForEach has two items with the ${keyOf ? "key" : "id"} ${describe(key)}. Each needs its own.`);
      seen.add(key);
    });
    distinct = seen.size === keys.length ? keys : [];
  }

  return (list) => {
    if (!Array.isArray(list)) throw new TypeError(`ForEach needs an array, not ${describe(list)}.`);
    const items: T[] = [...list];
    const keys = new Array<unknown>(items.length);
    for (let at = 0; at < items.length; at++) keys[at] = keyOf ? keyOf(items[at], at) : defaultKey(items[at]);
    if (isDrawnFrom(distinct, keys)) distinct = keys;
    else check({ items, keys });
    return { items, keys };
  };
}
