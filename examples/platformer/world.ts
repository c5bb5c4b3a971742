import { collisionLayers } from "gdview";
import { LDProject } from "gdview/ldtk";

export const project = LDProject.load("res://world.ldtk");

/** The project's only IntGrid group, "ground", takes the first layer. */
export const Layer = collisionLayers("ground", "hero");

export const FIRST_LEVEL = "Meadow";

export function levelAfter(name: string): string | undefined {
  return project.levels[project.levels.indexOf(project.level(name)) + 1]?.identifier;
}

export const countEmbers = () => project.levels.flatMap((level) => level.entitiesOf("Ember")).length;
