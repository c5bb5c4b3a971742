import { describe } from "../../../common/describe.js";
import { resolvePath } from "../../../common/paths.js";
import { listChoices } from "../../../common/suggest.js";
import type { Checked, FilePath } from "../../../godot/assets/index.js";
import { Color } from "../../../godot/values/index.js";
import { PHYSICS_LAYERS } from "../format/limits.js";
import { Content } from "./content.js";
import { DATA } from "./data-key.js";
import type { LDLevel } from "./level.js";
import type * as Names from "./names.js";
import { ProjectFiles } from "./project-files.js";
import { type LDTileset, tilesetOf } from "./tileset.js";
import { LDTocEntry } from "./toc-entry.js";
import { findNamed, unknownName } from "./unknown-name.js";
import type { LDWorld } from "./world.js";

const projects = new Map<string, LDProject>();

/** An LDtk project. It always shows the files as they are now; the levels that it handed out earlier do not change. */
export class LDProject<Path extends string = string> {
  /**
   * The project in a `.ldtk` file. The file is read on first use, so this works at the top of a module.
   *
   * @example
   * const project = LDProject.load("res://game.ldtk");
   */
  static load<const Path extends string>(path: Checked<Path, FilePath<"ldtk">>): LDProject<Names.FullPath<Path>> {
    if (typeof path !== "string" || path === "") {
      throw new TypeError(`LDProject.load takes the path of a .ldtk file, not ${describe(path)}.`);
    }
    const full = resolvePath(path);
    const project = projects.get(full) ?? new LDProject(full);
    projects.set(full, project);
    return project as unknown as LDProject<Names.FullPath<Path>>;
  }

  readonly path: Path;
  readonly [DATA]: ProjectFiles<Content<Path>>;

  private constructor(path: Path) {
    this.path = path;
    this[DATA] = new ProjectFiles((readFile) => new Content(this, readFile));
  }

  get #content(): Content<Path> {
    return this[DATA].current();
  }

  /** Of the LDtk that saved it. */
  get version(): string {
    return this.#content.data.version;
  }

  /** The colour around the levels. */
  get backgroundColor(): Color {
    return Color.html(this.#content.data.backgroundColor);
  }

  get worlds(): readonly LDWorld<Path>[] {
    return this.#content.worlds;
  }

  /** The name may be left out when there is one world. */
  world(name?: Names.LDWorldName<Path>): LDWorld<Path> {
    const { worlds } = this;
    if (name !== undefined) return findNamed(worlds, name, this.path, "world");
    if (worlds.length === 1) return worlds[0];
    throw new Error(
      `${this.path} has several worlds. Name one: ${listChoices(worlds.map((each) => each.identifier))}.`,
    );
  }

  /** Of every world. */
  get levels(): readonly LDLevel<Path>[] {
    return this.#content.levels;
  }

  /** `world` is needed only when several worlds have a level of this name. */
  level(name: Names.LDLevelName<Path>, { world }: { world?: Names.LDWorldName<Path> } = {}): LDLevel<Path> {
    if (world !== undefined) return this.world(world).level(name);
    const namesakes = this.levels.filter((level) => level.identifier === name);
    if (namesakes.length < 2) return findNamed(this.levels, name, this.path, "level");
    const worlds = listChoices(namesakes.map((level) => level.world.identifier));
    throw new Error(`${this.path} has a level "${name}" in several worlds. Give the world too: ${worlds}.`);
  }

  levelByIid(iid: string): LDLevel<Path> | undefined {
    return this.#content.levelsByIid.get(iid);
  }

  tileset(name: Names.LDTilesetName<Path>): LDTileset {
    return tilesetOf(findNamed([...this.#content.data.tilesets.values()], name, this.path, "tileset"));
  }

  /** The values of one of the project's own enums, or of an external one. */
  enumValues<Name extends Names.LDEnumName<Path>>(name: Name): readonly Names.LDEnumValue<Path, Name>[] {
    const { enums } = this.#content.data;
    const values = enums.get(name);
    if (!values) throw unknownName(this.path, "enum", name, enums.keys());
    return values as readonly Names.LDEnumValue<Path, Name>[];
  }

  /** The entities in the table of contents, or those of one kind. It loads no level. */
  toc<Name extends Names.LDEntityName<Path> = Names.LDEntityName<Path>>(name?: Name): LDTocEntry<Path, Name>[] {
    const content = this.#content;
    if (name !== undefined) content.checkEntityName(name);
    return content.data.toc.flatMap((entry) => {
      const level = content.levelsByIid.get(entry.reference.levelIid);
      return level && (name === undefined || name === entry.identifier) ? [new LDTocEntry(entry, level)] : [];
    });
  }

  /** The groups of IntGrid values. The first is on physics layer 1, and so on. */
  get collisionGroups(): readonly Names.LDGroupName<Path>[] {
    return this.#content.data.collisionGroups as readonly Names.LDGroupName<Path>[];
  }

  /**
   * The physics layer of a group of IntGrid values, as a bit for `collisionMask`. It is the same in every level, so
   * that a body can cross from one to the next, and the level may be left out.
   */
  collisionLayer(group: Names.LDGroupName<Path>, _level?: LDLevel<Path> | Names.LDLevelName<Path>): number {
    const index = this.collisionGroups.indexOf(group);
    if (index < 0) throw unknownName(this.path, "IntGrid group", group, this.collisionGroups);
    if (index < PHYSICS_LAYERS) return 2 ** index;
    const fault = `"${group}" is IntGrid group ${index + 1}, and there are ${PHYSICS_LAYERS} physics layers`;
    throw new Error(`${this.path}: ${fault}. Put more of the values into groups in LDtk.`);
  }
}
