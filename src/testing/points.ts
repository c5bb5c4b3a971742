import { describe } from "../common/describe.js";
import { CanvasItem, Control, Node, Node3D, Rect2, Vector2, type Vector2Like, type Window } from "../godot/index.js";

/** A node's middle, or a point in the game's viewport. */
export type Target = Node | Vector2Like;

/** A control's middle or another node's origin, in its own viewport. */
function pointInViewport(node: Node): Vector2 {
  if (node instanceof Control) return node.getGlobalTransformWithCanvas().mul(node.size.div(2));
  if (node instanceof CanvasItem) return node.getGlobalTransformWithCanvas().origin;
  const camera = node.getViewport()?.getCamera3d();
  if (node instanceof Node3D && camera) return camera.unprojectPosition(node.globalPosition);
  throw new Error(`The mouse cannot point at ${label(node)}: it is no 2D node or control, and no 3D camera shows it.`);
}

const label = (node: Node): string => `${node.getClass()} "${node.name}"`;

/** Where the mouse must be, in the window's pixels, to point at a target. */
export function windowPoint(window: Window, target: Target): Vector2 {
  if (typeof target !== "object" || target === null) {
    throw new TypeError(
      `The mouse points at a node or at [x, y], not at ${describe(target)}. Use app.find() to get a node.`,
    );
  }
  if (!(target instanceof Node)) return window.getFinalTransform().mul(Vector2.from(target));
  const viewport = target.isInsideTree() ? target.getViewport() : null;
  if (!viewport) throw new Error(`The mouse cannot point at ${label(target)}: it is not in the tree.`);
  const point = viewport.getScreenTransform().mul(pointInViewport(target));
  if (Rect2(0, 0, window.size.x, window.size.y).hasPoint(point)) return point;
  throw new Error(
    `The mouse cannot point at ${label(target)}: it is at ${point}, outside the window of ${window.size}. ` +
      "Scroll to it, or give render() a larger size.",
  );
}
