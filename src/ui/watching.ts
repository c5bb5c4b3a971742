// Follows nodes for the library's own bookkeeping. Unlike a game's handlers, none of this rests in a closed branch.
import { isAlive, type CanvasItem, type GodotObject, type Node } from "../godot/index.js";
import type { Scope } from "../reactive/index.js";

/** Connects to a signal by the engine's name for it. Returns the function that disconnects. */
export function listen<Args extends unknown[]>(
  object: GodotObject,
  signal: string,
  handler: (...args: Args) => void,
): () => void {
  const listener = (...args: unknown[]): void => void handler(...(args as Args));
  let isConnected = true;
  object.connect(signal, listener);
  return () => {
    if (isConnected && isAlive(object)) object.disconnect(signal, listener);
    isConnected = false;
  };
}

export function isShown(item: CanvasItem): boolean {
  return isAlive(item) && item.isInsideTree() && item.isVisibleInTree();
}

/** Calls `start` each time that the item comes into view, and what it returns when it goes again or the scope ends. */
export function whileShown(scope: Scope, item: CanvasItem, start: () => (() => void) | void): void {
  let isOn = false;
  let stop: (() => void) | void;
  function turn(on: boolean): void {
    if (on === isOn) return;
    isOn = on;
    stop = on ? start() : stop?.();
  }
  const check = (): void => turn(!scope.ended && isShown(item));
  scope.onEnd(listen(item, "tree_entered", check));
  scope.onEnd(listen(item, "visibility_changed", check));
  scope.onEnd(listen(item, "tree_exiting", () => turn(false)));
  scope.onEnd(() => turn(false));
  check();
}

/** A node, then its parent, and so on. */
export function* upFrom(node: Node | null | undefined): Generator<Node> {
  for (; node; node = node.getParent()) yield node;
}

export function holds(root: Node, node: Node): boolean {
  return root === node || (isAlive(root) && isAlive(node) && root.isAncestorOf(node));
}
