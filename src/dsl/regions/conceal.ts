// Makes the nodes of a closed branch invisible and inert, in a way that can be undone.
import * as G from "../../godot/index.js";
import { arrangeSoon } from "../arrange.js";
import type { NodeScope } from "../object-scope.js";
import type { Run } from "../run.js";
import { BUILT_IN_COLLISION, Overrides, SHAPES, type Rule } from "./overrides.js";

/** What goes on colliding or filming although it is hidden and does not process. */
const SWITCHED_OFF: readonly Rule[] = [
  [G.CollisionObject2D, "disableMode", G.CollisionObject2D.DisableMode.remove],
  [G.CollisionObject3D, "disableMode", G.CollisionObject3D.DisableMode.remove],
  [G.Camera2D, "enabled", false],
  [G.Camera3D, "current", false],
];

function canHide(node: G.Node): boolean {
  return (
    node instanceof G.CanvasItem ||
    node instanceof G.Node3D ||
    node instanceof G.CanvasLayer ||
    node instanceof G.Window
  );
}

function hidesWith(node: G.Node, parent: G.Node): boolean {
  if (node instanceof G.CanvasItem)
    return parent instanceof G.CanvasItem || parent instanceof G.CanvasLayer || parent instanceof G.Viewport;
  return node instanceof G.Node3D && parent instanceof G.Node3D;
}

/** Takes nodes out of the tree, and keeps them out until `isParked` is cleared. */
export function park(leaves: readonly NodeScope[]): readonly NodeScope[] {
  for (const leaf of leaves) {
    if (leaf.isAttached && !leaf.ended) leaf.object.getParent()?.removeChild(leaf.object);
    leaf.isParked = true;
    leaf.isAttached = false;
  }
  return leaves;
}

/** Hides the nodes of a run, or takes them out of the tree. Returns the function that brings them back. */
export function conceal(run: Run, mode: "hide" | "remove"): () => void {
  const overrides = new Overrides();

  function hide(node: G.Node, parent?: G.Node): void {
    if (canHide(node) && !(parent && hidesWith(node, parent))) overrides.set(node, "visible", false);
    if (!parent || node.processMode !== G.Node.ProcessMode.inherit)
      overrides.set(node, "processMode", G.Node.ProcessMode.disabled);
    // As the root of a branch, a shape belongs to a body that stays active.
    if (!parent) overrides.apply(node, SHAPES);
    overrides.apply(node, SWITCHED_OFF);
    overrides.apply(node, BUILT_IN_COLLISION);
    for (const child of node.getChildren()) hide(child, node);
  }

  // A TabContainer shows a tab for each child, and decides their visibility itself.
  const mayHide = mode === "hide" && !(run.parent instanceof G.TabContainer);
  const parked: NodeScope[] = [];
  for (const leaf of run.leaves()) {
    if (mayHide && canHide(leaf.object)) hide(leaf.object);
    else parked.push(leaf);
  }
  park(parked);

  return () => {
    overrides.undo();
    for (const leaf of parked) leaf.isParked = false;
    if (parked.length > 0) arrangeSoon(run);
  };
}
