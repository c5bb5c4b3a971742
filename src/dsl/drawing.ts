import type { CanvasItem } from "../godot/index.js";
import { Scope, follow } from "../reactive/index.js";

/**
 * Answers a node's `draw` signal, and has the node drawn again when a signal that `draw` read changes. Returns the
 * scope of this drawing, which the next one ends.
 */
export function redraw(
  node: CanvasItem,
  owner: Scope,
  last: Scope | undefined,
  draw: () => unknown,
): Scope | undefined {
  last?.end();
  if (owner.ended) return undefined;
  const drawing = new Scope(owner);
  // The engine takes drawing only during the signal, so a later change just asks for the next one.
  let isDrawing = true;
  follow(drawing, () => (isDrawing ? drawing.handle(draw) : node.queueRedraw()));
  isDrawing = false;
  return drawing;
}
