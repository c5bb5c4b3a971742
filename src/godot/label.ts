import type { Node } from "./generated/classes.js";

/** `Sprite2D "Player"`. */
export function label(node: Node): string {
  return node.name === "" ? node.constructor.name : `${node.constructor.name} "${node.name}"`;
}
