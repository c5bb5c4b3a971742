import { warn } from "../../../common/report.js";
import { type Child, CollisionShape2D$, ConcavePolygonShape2D$, Node2D$, StaticBody2D$ } from "../../../dsl/index.js";
import { RectangleShape2D, type StaticBody2D, Transform2D, type Vector2 } from "../../../godot/index.js";
import type { Box } from "../format/data.js";
import { PHYSICS_LAYERS } from "../format/limits.js";
import { solidOf } from "../format/solids.js";
import { DATA } from "../model/data-key.js";
import type { LDLevel } from "../model/level.js";
import type { LDProject } from "../model/project.js";
import type { LDViewOptions } from "./options.js";

/** Shapes with no nodes: a level may need thousands. */
function addBoxes(body: StaticBody2D, boxes: readonly Box[]): void {
  const shapes = new Map<string, RectangleShape2D>();
  for (const [x, y, width, height] of boxes) {
    let shape = shapes.get(`${width} ${height}`);
    if (!shape) {
      shapes.set(`${width} ${height}`, (shape = new RectangleShape2D()));
      shape.size = [width, height];
    }
    const owner = body.createShapeOwner(body);
    body.shapeOwnerSetTransform(owner, Transform2D(0, [x + width / 2, y + height / 2]));
    body.shapeOwnerAddShape(owner, shape);
  }
}

function groupsToBuild(project: LDProject, wanted: true | readonly string[]): readonly string[] {
  if (wanted !== true) return [...new Set(wanted)];
  const groups = project.collisionGroups;
  if (groups.length > PHYSICS_LAYERS) {
    warn(
      `${project.path} has over ${PHYSICS_LAYERS} IntGrid groups. From "${groups[PHYSICS_LAYERS]}" on none collides.`,
    );
  }
  return groups.slice(0, PHYSICS_LAYERS);
}

/** One body for each group of IntGrid values, across all these levels. */
export function collisionView(
  project: LDProject,
  levels: readonly LDLevel[],
  originOf: (level: LDLevel) => Vector2,
  wanted: LDViewOptions["collision"] = true,
): Child {
  if (wanted === false) return undefined;
  const layers = levels.flatMap((level) => {
    const { x, y } = originOf(level);
    return level.layers.map((layer) => ({ layer: layer[DATA], origin: [x, y] as const }));
  });
  const bodies = groupsToBuild(project, wanted).flatMap((group) => {
    const bit = project.collisionLayer(group);
    const solid = solidOf(group, layers);
    if (!solid) return [];
    return StaticBody2D$(group, CollisionShape2D$("Outline").shape(ConcavePolygonShape2D$().segments(solid.outline)))
      .collisionLayer(bit)
      .collisionMask(0)
      .configure((body) => addBoxes(body, solid.fill));
  });
  return bodies.length > 0 && Node2D$("LD-Collision", bodies);
}
