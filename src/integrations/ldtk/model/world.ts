import { Vector2, type Vector2Like } from "../../../godot/values/index.js";
import type { LDWorldLayout, WorldData } from "../format/data.js";
import type { Content } from "./content.js";
import { LDLevel } from "./level.js";
import type { LDLevelName, LDWorldName } from "./names.js";
import { findNamed } from "./unknown-name.js";

/** A map of levels. A project without LDtk's multi-worlds option has one, named `World`. */
export class LDWorld<Path extends string = string> {
  readonly identifier: LDWorldName<Path>;
  readonly iid: string;
  readonly layout: LDWorldLayout;
  /** The size of a cell of a GridVania layout. */
  readonly gridSize: Vector2 | undefined;
  readonly levels: readonly LDLevel<Path>[];
  readonly #place: string;

  constructor(data: WorldData, content: Content<Path>) {
    this.identifier = data.identifier as LDWorldName<Path>;
    this.iid = data.iid;
    this.layout = data.layout;
    this.gridSize = data.gridSize && Vector2(...data.gridSize);
    this.levels = data.levels.map((level) => new LDLevel(level, this, content));
    this.#place = `${content.data.path}: world "${data.identifier}"`;
  }

  level(name: LDLevelName<Path>): LDLevel<Path> {
    return findNamed(this.levels, name, this.#place, "level");
  }

  /** The level that covers a position of the world, at one depth (0 by default). */
  levelAt(position: Vector2Like, { depth = 0 }: { depth?: number } = {}): LDLevel<Path> | undefined {
    return this.levels.find((level) => level.depth === depth && level.bounds.hasPoint(position));
  }
}
