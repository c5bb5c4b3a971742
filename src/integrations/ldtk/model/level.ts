import { Color, Rect2, Vector2 } from "../../../godot/values/index.js";
import type { LDDirection, LevelData } from "../format/data.js";
import type { Content } from "./content.js";
import { DATA } from "./data-key.js";
import type { LDEntity } from "./entity.js";
import { type FieldOf, findField } from "./field.js";
import { LDLayer } from "./layer.js";
import type { FieldName, LDEntityName, LDLayerName, LDLevelName, LevelFields } from "./names.js";
import { placeOf } from "./place.js";
import type { LDProject } from "./project.js";
import { findNamed } from "./unknown-name.js";
import type { LDWorld } from "./world.js";

/** A level that touches another, and on which side. */
export interface LDNeighbour<Path extends string = string> {
  readonly level: LDLevel<Path>;
  readonly direction: LDDirection;
}

/** A level. If it has a file of its own, that is read when its layers or entities are first asked for. */
export class LDLevel<Path extends string = string> {
  readonly identifier: LDLevelName<Path>;
  readonly iid: string;
  readonly project: LDProject<Path>;
  readonly world: LDWorld<Path>;
  /** Of its top-left corner in the world. The levels of a linear layout lie edge to edge. */
  readonly position: Vector2;
  readonly size: Vector2;
  /** A level of greater depth lies above. */
  readonly depth: number;
  readonly backgroundColor: Color;
  /** The engine path of the background image. */
  readonly backgroundImage: string | undefined;
  readonly [DATA]: LevelData;
  readonly #content: Content<Path>;
  #layers: readonly LDLayer<Path>[] | undefined;
  #entitiesByIid: Map<string, LDEntity<Path>> | undefined;

  constructor(data: LevelData, world: LDWorld<Path>, content: Content<Path>) {
    this.identifier = data.identifier as LDLevelName<Path>;
    this.iid = data.iid;
    this.project = content.project;
    this.world = world;
    this.position = Vector2(...data.position);
    this.size = Vector2(...data.size);
    this.depth = data.depth;
    this.backgroundColor = Color.html(data.backgroundColor);
    this.backgroundImage = data.backgroundImage?.path;
    this[DATA] = data;
    this.#content = content;
  }

  /** In the world. */
  get bounds(): Rect2 {
    return Rect2(this.position, this.size);
  }

  get neighbours(): LDNeighbour<Path>[] {
    return this[DATA].neighbours.flatMap(({ iid, direction }) => {
      const level = this.#content.levelsByIid.get(iid);
      return level ? [{ level, direction }] : [];
    });
  }

  /** From the bottom one up, which is the reverse of the editor's list. */
  get layers(): readonly LDLayer<Path>[] {
    return (this.#layers ??= this.#content.readLayers(this[DATA]).map((layer) => new LDLayer(layer, this)));
  }

  layer(name: LDLayerName<Path>): LDLayer<Path> {
    return findNamed(this.layers, name, placeOf(this), "layer");
  }

  get entities(): LDEntity<Path>[] {
    return this.layers.flatMap((layer) => layer.entities);
  }

  /** The entities of one kind. A kind that the project does not define is an error. */
  entitiesOf<Name extends LDEntityName<Path>>(name: Name): LDEntity<Path, Name>[] {
    this.#content.checkEntityName(name);
    return this.entities.filter((entity) => entity.identifier === name) as unknown as LDEntity<Path, Name>[];
  }

  entityByIid(iid: string): LDEntity<Path> | undefined {
    return (this.#entitiesByIid ??= new Map(this.entities.map((entity) => [entity.iid, entity]))).get(iid);
  }

  /** Nothing if the field is absent or null. */
  field<Field extends FieldName<LevelFields<Path>>>(name: Field): FieldOf<Path, LevelFields<Path>, Field> | undefined {
    return findField(this[DATA].fields, name, {
      project: this.project,
      place: placeOf(this),
      grid: () => ({ gridSize: this.#content.data.gridSize, offset: [0, 0] }),
    });
  }
}
