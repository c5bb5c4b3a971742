import type { LayerData, LevelData, ProjectData } from "../format/data.js";
import { readLayers, readProject } from "../format/index.js";
import type { LDLevel } from "./level.js";
import type { LDProject } from "./project.js";
import { unknownName } from "./unknown-name.js";
import { LDWorld } from "./world.js";

/** One reading of a project's files. It is replaced as a whole when one of them changes. */
export class Content<Path extends string = string> {
  readonly data: ProjectData;
  readonly worlds: readonly LDWorld<Path>[];
  readonly levels: readonly LDLevel<Path>[];
  readonly levelsByIid: ReadonlyMap<string, LDLevel<Path>>;
  readonly #readFile: (path: string) => Uint8Array;

  constructor(
    readonly project: LDProject<Path>,
    readFile: (path: string) => Uint8Array,
  ) {
    this.#readFile = readFile;
    this.data = readProject(readFile(project.path), project.path);
    this.worlds = this.data.worlds.map((world) => new LDWorld(world, this));
    this.levels = this.worlds.flatMap((world) => world.levels);
    this.levelsByIid = new Map(this.levels.map((level) => [level.iid, level]));
  }

  readLayers(level: LevelData): LayerData[] {
    return readLayers(this.data, level, (path) => {
      try {
        return this.#readFile(path);
      } catch (cause) {
        throw new Error(`${this.data.path}: level "${level.identifier}": ${(cause as Error).message}`, { cause });
      }
    });
  }

  checkEntityName(name: string): void {
    if (!this.data.entities.has(name)) throw unknownName(this.data.path, "entity", name, this.data.entities.keys());
  }
}
