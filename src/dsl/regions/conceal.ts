// Makes the nodes of a closed branch invisible and inert, in a way that can be undone.
import * as G from "../../godot/index.js";
import { arrange } from "../arrange.js";
import type { NodeScope } from "../object-scope.js";
import type { Run } from "../run.js";

type Rule = readonly [type: abstract new () => G.Node, property: string, value: unknown];

/** What goes on colliding or filming although it is hidden and does not process. */
const SWITCHED_OFF: readonly Rule[] = [
  [G.CollisionObject2D, "disableMode", G.CollisionObject2D.DisableMode.remove],
  [G.CollisionObject3D, "disableMode", G.CollisionObject3D.DisableMode.remove],
  [G.TileMapLayer, "collisionEnabled", false],
  [G.GridMap, "collisionLayer", 0],
  [G.CSGShape3D, "useCollision", false],
  [G.Camera2D, "enabled", false],
  [G.Camera3D, "current", false],
];

/** As the root of a branch, these belong to a body that stays active. */
const SHAPES = [G.CollisionShape2D, G.CollisionPolygon2D, G.CollisionShape3D, G.CollisionPolygon3D];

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

/** Hides the nodes of a run, or takes them out of the tree. Returns the function that brings them back. */
export function conceal(run: Run, mode: "hide" | "remove"): () => void {
  const changed: [G.Node, string, unknown][] = [];
  const parked: NodeScope[] = [];

  function override(node: G.Node, property: string, value: unknown): void {
    const before: unknown = Reflect.get(node, property);
    if (before === value) return;
    changed.push([node, property, before]);
    Reflect.set(node, property, value);
  }

  function hide(node: G.Node, parent?: G.Node): void {
    if (canHide(node) && !(parent && hidesWith(node, parent))) override(node, "visible", false);
    if (!parent || node.processMode !== G.Node.ProcessMode.inherit)
      override(node, "processMode", G.Node.ProcessMode.disabled);
    if (!parent && SHAPES.some((Shape) => node instanceof Shape)) override(node, "disabled", true);
    for (const [Type, property, value] of SWITCHED_OFF) if (node instanceof Type) override(node, property, value);
    for (const child of node.getChildren()) hide(child, node);
  }

  // A TabContainer shows a tab for each child, and decides their visibility itself.
  const mayHide = mode === "hide" && !(run.parent instanceof G.TabContainer);
  for (const leaf of run.leaves()) {
    const node = leaf.object;
    if (mayHide && canHide(node)) hide(node);
    else {
      if (leaf.isAttached) node.getParent()?.removeChild(node);
      leaf.isParked = true;
      leaf.isAttached = false;
      parked.push(leaf);
    }
  }

  return () => {
    for (const [node, property, before] of changed.reverse()) if (G.isAlive(node)) Reflect.set(node, property, before);
    for (const leaf of parked) leaf.isParked = false;
    if (parked.length > 0) arrange(run);
  };
}
