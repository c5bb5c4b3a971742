import { Vector2 } from "../../../godot/values/index.js";
import type { TocData } from "../format/data.js";
import type { LDEntity } from "./entity.js";
import { type FieldOf, findField } from "./field.js";
import type { LDLevel } from "./level.js";
import { placeOf } from "./place.js";
import type { EntityFields, FieldName, LDEntityName, Named } from "./names.js";

/** An entity in the table of contents. What the table does not hold is read from the entity's level. */
export class LDTocEntry<Path extends string = string, Name extends string = LDEntityName<Path>> {
  readonly identifier: Name;
  readonly iid: string;
  readonly level: LDLevel<Path>;
  readonly #summary: TocData["summary"];

  constructor(data: TocData, level: LDLevel<Path>) {
    this.identifier = data.identifier as Name;
    this.iid = data.reference.entityIid;
    this.level = level;
    this.#summary = data.summary;
  }

  /** Where the pivot is in the world, without the offset of the entity's layer, which the table does not know. */
  get worldPosition(): Vector2 {
    if (this.#summary) return this.level.position.add(this.#summary.position);
    const entity = this.resolve();
    return entity.worldPosition.sub(entity.layer.offset);
  }

  get size(): Vector2 {
    return this.#summary ? Vector2(...this.#summary.size) : this.resolve().size;
  }

  /** Nothing if the field is absent or null. */
  field<Self extends Named, Field extends FieldName<EntityFields<Path, Self>>>(
    this: Self,
    name: Field,
  ): FieldOf<Path, EntityFields<Path, Self>, Field> | undefined;
  field(name: string): unknown {
    const listed = this.#summary?.fields ?? [];
    if (!listed.some((field) => field.identifier === name)) return (this.resolve() as unknown as LDEntity).field(name);
    return findField(listed, name, {
      project: this.level.project,
      place: `${placeOf(this.level)}, entity "${this.identifier}"`,
      grid: () => {
        const { gridSize, offset } = this.resolve().layer;
        return { gridSize, offset: [offset.x, offset.y] };
      },
    });
  }

  /** The entity itself, whose level is loaded if need be. */
  resolve(): LDEntity<Path, Name> {
    const entity = this.level.entityByIid(this.iid);
    if (entity) return entity as unknown as LDEntity<Path, Name>;
    const fault = `the table of contents lists a "${this.identifier}" that is not there`;
    throw new Error(`${placeOf(this.level)}: ${fault}. Save the project again in LDtk.`);
  }
}
