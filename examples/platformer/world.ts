import { collisionLayers } from "gdview";
import { LDProject, type LDLevelName } from "gdview/ldtk";

export const project = LDProject.load("res://world.ldtk");

/** The project's only IntGrid group, "ground", takes the first layer. */
export const Layer = collisionLayers("ground", "hero");

export type LevelName = LDLevelName<"res://world.ldtk">;

export const FIRST_LEVEL = "Meadow";

export function levelAfter(name: LevelName): LevelName | undefined {
  return project.levels[project.levels.indexOf(project.level(name)) + 1]?.identifier;
}

export const countEmbers = () => project.levels.flatMap((level) => level.entitiesOf("Ember")).length;
