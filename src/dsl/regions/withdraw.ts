// Takes a row or branch out of play while its exit is still to be seen.
import * as G from "../../godot/index.js";
import { whenQuiet } from "../../godot/internal.js";
import { isPhysicsBusy } from "../physics-writes.js";
import type { Run } from "../run.js";
import { BUILT_IN_COLLISION, Overrides, SHAPES, type Rule } from "./overrides.js";

const UNTOUCHABLE: readonly Rule[] = [
  [G.CollisionObject2D, "collisionLayer", 0],
  [G.CollisionObject3D, "collisionLayer", 0],
  [G.Area2D, "collisionMask", 0],
  [G.Area3D, "collisionMask", 0],
];

/** Stops the nodes of a run colliding, and takes them out of their groups. Returns the function that undoes it. */
export function withdraw(run: Run): () => void {
  const [overrides, shapes] = [new Overrides(), new Overrides()];
  const memberships: [G.Node, string][] = [];

  function visit(node: G.Node): void {
    overrides.apply(node, UNTOUCHABLE);
    overrides.apply(node, BUILT_IN_COLLISION);
    for (const group of node.getGroups()) {
      // Those with an underscore in front are the engine's own, and gdview's.
      if (group.startsWith("_")) continue;
      memberships.push([node, group]);
      node.removeFromGroup(group);
    }
    // A rigid body keeps its shapes and its mask, or it would fall through the floor.
    const isRigid = node instanceof G.RigidBody2D || node instanceof G.RigidBody3D;
    for (const child of node.getChildren()) {
      // An overlap of two things at rest outlasts a change of layers.
      if (!isRigid) shapes.apply(child, SHAPES);
      visit(child);
    }
  }

  for (const { object } of run.leaves()) {
    shapes.apply(object, SHAPES);
    visit(object);
  }
  return () => {
    overrides.undo();
    for (const [node, group] of memberships.splice(0)) if (G.isAlive(node)) node.addToGroup(group);
    if (isPhysicsBusy()) whenQuiet(() => shapes.undo());
    else shapes.undo();
  };
}
