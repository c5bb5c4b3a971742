import { describe } from "../common/describe.js";
import { Node } from "../godot/index.js";
import { Scope, likelyOwner, startAs, withScope } from "../reactive/index.js";
import { lifetimeOf } from "./classes/class-scopes.js";

/** A component, row, branch or node, as the owner of effects, connections and waits. */
export interface Owner {
  /** Whether it has been unmounted or freed. */
  readonly ended: boolean;
}

/** The owner of the running code, to hand to `withOwner` later. Call it before the first `await`. */
export function getOwner(): Owner | undefined {
  return likelyOwner();
}

/**
 * Runs `work` as the code of a node, or of what `getOwner` gave. Its waits, effects and connections end with that owner.
 *
 * ```ts
 * const owner = getOwner();
 * const level = await (await fetch("level.json")).json();
 * await withOwner(owner, () => sleep(level.delay));
 * ```
 */
export function withOwner<T>(owner: Owner | Node | undefined, work: () => T): T {
  const scope = owner instanceof Node ? lifetimeOf(owner) : owner;
  if (scope !== undefined && !(scope instanceof Scope))
    throw new TypeError(`withOwner needs a node, or what getOwner() gave, not ${describe(owner)}.`);
  return withScope(scope, () => startAs(scope, work, false));
}

/** Runs an async function that belongs to nobody, so that it goes on when the node that started it is freed. */
export function detached<T>(work: () => T): T {
  return startAs(undefined, work);
}
