import { Color, Rect2, Vector2 } from "../../../godot/values/index.js";
import type { EntityData, LDPoint } from "../format/data.js";
import { type FieldOf, findField } from "./field.js";
import type { LDLayer } from "./layer.js";
import type { LDLevel } from "./level.js";
import { placeOf } from "./place.js";
import type { EntityFields, FieldName, LDEntityName, Named } from "./names.js";
import { type LDTileRect, tileRectOf } from "./tileset.js";

/** An entity as it was placed in the editor. Positions are in the level's pixels, with the layer's offset. */
export class LDEntity<Path extends string = string, Name extends string = LDEntityName<Path>> {
  readonly identifier: Name;
  readonly iid: string;
  readonly layer: LDLayer<Path>;
  /** Where the pivot is. */
  readonly position: Vector2;
  readonly size: Vector2;
  /** From (0, 0), the top left, to (1, 1). */
  readonly pivot: Vector2;
  readonly cell: LDPoint;
  readonly tags: readonly string[];
  readonly #data: EntityData;

  constructor(data: EntityData, layer: LDLayer<Path>) {
    this.identifier = data.identifier as Name;
    this.iid = data.iid;
    this.layer = layer;
    this.position = Vector2(...data.position);
    this.size = Vector2(...data.size);
    this.pivot = Vector2(...data.pivot);
    this.cell = data.cell;
    this.tags = data.tags;
    this.#data = data;
  }

  get level(): LDLevel<Path> {
    return this.layer.level;
  }

  /** The same as `pivot`. */
  get pivotVector(): Vector2 {
    return this.pivot;
  }

  get bounds(): Rect2 {
    return Rect2(this.position.sub(this.size.mul(this.pivot)), this.size);
  }

  get center(): Vector2 {
    return this.bounds.position.add(this.size.mul(0.5));
  }

  /** Where the pivot is in the world. */
  get worldPosition(): Vector2 {
    return this.position.add(this.level.position);
  }

  get color(): Color {
    return Color.html(this.#data.color);
  }

  /** The picture that the editor shows for it. */
  get tile(): LDTileRect | undefined {
    return this.#data.tile && tileRectOf(this.#data.tile);
  }

  /** Nothing if the field is absent or null. */
  field<Self extends Named, Field extends FieldName<EntityFields<Path, Self>>>(
    this: Self,
    name: Field,
  ): FieldOf<Path, EntityFields<Path, Self>, Field> | undefined;
  field(name: string): unknown {
    const { layer, level } = this;
    return findField(this.#data.fields, name, {
      project: level.project,
      place: `${placeOf(level)}, entity "${this.identifier}" at (${this.position.x}, ${this.position.y})`,
      grid: () => ({ gridSize: layer.gridSize, offset: [layer.offset.x, layer.offset.y] }),
    });
  }
}
