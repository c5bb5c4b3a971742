import type { EngineObject } from "./engine-object.js";
import { Node } from "./generated/classes.js";

/** The node whose `_process` or `_physicsProcess` the engine is calling. It goes on using that node afterwards. */
export const stepping: { node?: Node } = { node: undefined };

/** If freeing `object` would free that node, takes it out of the tree now and has the engine free it after the step. */
export function freedAfterStep(object: EngineObject): boolean {
  const { node } = stepping;
  if (!node || !(object instanceof Node) || !(object === node || object.isAncestorOf(node))) return false;
  object.getParent()?.removeChild(object);
  object.queueFree();
  return true;
}
