import { describe } from "../../common/describe.js";
import { isSameValue } from "../../godot/internal.js";
import { read, type Bindable } from "../../reactive/index.js";
import { BLUEPRINT, createView, type Child } from "../view.js";
import { ForEach, type ForEachView } from "./for-each.js";

/**
 * Builds its view anew whenever the key changes, so that all its nodes and state start afresh.
 *
 * ```ts
 * const attempt = state(0);
 * Keyed(attempt, () => Level({ onDeath: () => attempt.value++ }));
 * ```
 */
export function Keyed<T>(key: Bindable<T>, body: (key: T) => Child): ForEachView {
  if (typeof body !== "function")
    throw new TypeError(`Keyed needs a function that makes the view, not ${describe(body)}.`);
  return createView({
    place(run, owner, steps) {
      // Each change makes a new item, so a key that returns does not bring back a view that still plays its exit.
      let items: { readonly key: T }[] = [];
      function latest(): typeof items {
        const value = read(key);
        return items.length > 0 && isSameValue(items[0].key, value) ? items : (items = [{ key: value }]);
      }
      ForEach(latest, (item) => body(item.peek().key))[BLUEPRINT].place(run, owner, steps);
    },
  });
}
