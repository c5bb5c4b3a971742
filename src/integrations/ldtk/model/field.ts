import { listChoices } from "../../../common/suggest.js";
import { Color, Vector2 } from "../../../godot/values/index.js";
import type { FieldData, LDPoint, Pair, ReferenceData, TileRectData } from "../format/data.js";
import type { LDEnum } from "../format/exported-enums.js";
import { fieldType } from "../format/fields.js";
import { LDEntityRef } from "./entity-ref.js";
import type { FieldEnum, FieldType } from "./names.js";
import type { LDProject } from "./project.js";
import { type LDTileRect, tileRectOf } from "./tileset.js";

/** How a point on LDtk's grid is turned into pixels. */
export interface LDGridOptions {
  /** By default that of the entity's layer or, for a level's field, the project's. */
  gridSize?: number;
  /** Gives the middle of the cell in place of its top-left corner. */
  center?: boolean;
}

/** The entity or level that a field belongs to. */
export interface FieldOwner<Path extends string> {
  readonly project: LDProject<Path>;
  readonly place: string;
  grid(): { readonly gridSize: number; readonly offset: Pair };
}

/**
 * As a `this` type, stops an accessor from compiling on a field that is known to be of another type. It goes by `Self`,
 * not by the field's own parameter, so that a field of known type still fits a plain `LDField`.
 */
type Holds<Self, Wanted extends string> = Self &
  (Self extends { readonly type: infer Type }
    ? [Type & Wanted] extends [never]
      ? { readonly type: Wanted }
      : unknown
    : never);

export type FieldOf<Path extends string, Fields, Name> = LDField<
  Path,
  FieldType<Fields, Name>,
  FieldEnum<Path, Fields, Name>
>;

/**
 * A field that has a value. An accessor of the wrong type throws. Those for arrays leave out null items, which
 * `asArray` keeps.
 */
export interface LDField<Path extends string = string, Type extends string = string, Value extends string = string> {
  readonly identifier: string;
  /** `Int`, `Float`, `Bool`, `String`, `Color`, `Point`, `Enum`, `EntityRef`, `Tile`, `FilePath`, or `Array<…>`. */
  readonly type: Type;
  asInt<Self>(this: Holds<Self, "Int">): number;
  asFloat<Self>(this: Holds<Self, "Float" | "Int">): number;
  asBool<Self>(this: Holds<Self, "Bool">): boolean;
  asString<Self>(this: Holds<Self, "String">): string;
  asColor<Self>(this: Holds<Self, "Color">): Color;
  asPoint<Self>(this: Holds<Self, "Point">): LDPoint;
  /** A point, in the level's pixels. */
  asVector2<Self>(this: Holds<Self, "Point">, grid?: LDGridOptions | number): Vector2;
  asEntityRef<Self>(this: Holds<Self, "EntityRef">): LDEntityRef<Path>;
  asEnum<Self>(this: Holds<Self, "Enum">): Value;
  /** Throws for a value that `values` lacks. */
  asEnum<Self, const Own extends string>(this: Holds<Self, "Enum">, values: LDEnum<Own>): Own;
  asTile<Self>(this: Holds<Self, "Tile">): LDTileRect;
  /** As a full engine path. */
  asFilePath<Self>(this: Holds<Self, "FilePath">): string;
  asIntArray<Self>(this: Holds<Self, "Array<Int>">): number[];
  asFloatArray<Self>(this: Holds<Self, "Array<Float>" | "Array<Int>">): number[];
  asBoolArray<Self>(this: Holds<Self, "Array<Bool>">): boolean[];
  asStringArray<Self>(this: Holds<Self, "Array<String>">): string[];
  asColorArray<Self>(this: Holds<Self, "Array<Color>">): Color[];
  asPointArray<Self>(this: Holds<Self, "Array<Point>">): LDPoint[];
  asVector2Array<Self>(this: Holds<Self, "Array<Point>">, grid?: LDGridOptions | number): Vector2[];
  asEntityRefArray<Self>(this: Holds<Self, "Array<EntityRef>">): LDEntityRef<Path>[];
  asEnumArray<Self>(this: Holds<Self, "Array<Enum>">): Value[];
  asEnumArray<Self, const Own extends string>(this: Holds<Self, "Array<Enum>">, values: LDEnum<Own>): Own[];
  asTileArray<Self>(this: Holds<Self, "Array<Tile>">): LDTileRect[];
  asFilePathArray<Self>(this: Holds<Self, "Array<FilePath>">): string[];
  /** Each item of any array as a field of its own, with `undefined` for null. */
  asArray<Self>(this: Holds<Self, `Array<${string}>`>): (LDField<Path, string, Value> | undefined)[];
}

class Field implements LDField {
  readonly identifier: string;
  readonly type: string;
  readonly #data: FieldData;
  readonly #owner: FieldOwner<string>;

  constructor(data: FieldData, owner: FieldOwner<string>) {
    this.identifier = data.identifier;
    this.type = fieldType(data);
    this.#data = data;
    this.#owner = owner;
  }

  #error(fault: string): Error {
    return new Error(`${this.#owner.place}: field "${this.identifier}" ${fault}.`);
  }

  #wrongType(wanted: string): Error {
    const { kind, isArray } = this.#data;
    return this.#error(`is ${this.type}, not ${wanted}. Use as${kind}${isArray ? "Array" : ""}()`);
  }

  #items<Item>(kind: string, isArray: boolean): Item[] {
    const data = this.#data;
    const fits = data.kind === kind || (data.kind === "Int" && kind === "Float");
    if (!fits || data.isArray !== isArray) throw this.#wrongType(fieldType({ kind, isArray }));
    return data.items.filter((item) => item !== undefined) as Item[];
  }

  #one<Item>(kind: string): Item {
    return this.#items<Item>(kind, false)[0];
  }

  #many<Item>(kind: string): Item[] {
    return this.#items<Item>(kind, true);
  }

  #toPixels({ cx, cy }: LDPoint, options: LDGridOptions | number = {}): Vector2 {
    const own = this.#owner.grid();
    const { gridSize = own.gridSize, center = false } = typeof options === "number" ? { gridSize: options } : options;
    const half = center ? 0.5 : 0;
    return Vector2((cx + half) * gridSize + own.offset[0], (cy + half) * gridSize + own.offset[1]);
  }

  #memberOf(value: string, values: LDEnum | undefined): string {
    if (values === undefined || Object.values(values).includes(value)) return value;
    throw this.#error(`is "${value}", which the enum in your code lacks. It has ${listChoices(Object.values(values))}`);
  }

  asInt(): number {
    return this.#one("Int");
  }
  asFloat(): number {
    return this.#one("Float");
  }
  asBool(): boolean {
    return this.#one("Bool");
  }
  asString(): string {
    return this.#one("String");
  }
  asColor(): Color {
    return Color.html(this.#one("Color"));
  }
  asPoint(): LDPoint {
    return this.#one("Point");
  }
  asVector2(grid?: LDGridOptions | number): Vector2 {
    return this.#toPixels(this.asPoint(), grid);
  }
  asEntityRef(): LDEntityRef {
    return new LDEntityRef(this.#one("EntityRef"), this.#owner.project);
  }
  asEnum(values?: LDEnum): string {
    return this.#memberOf(this.#one("Enum"), values);
  }
  asTile(): LDTileRect {
    return tileRectOf(this.#one("Tile"));
  }
  asFilePath(): string {
    return this.#one("FilePath");
  }

  asIntArray(): number[] {
    return this.#many("Int");
  }
  asFloatArray(): number[] {
    return this.#many("Float");
  }
  asBoolArray(): boolean[] {
    return this.#many("Bool");
  }
  asStringArray(): string[] {
    return this.#many("String");
  }
  asColorArray(): Color[] {
    return this.#many<string>("Color").map((code) => Color.html(code));
  }
  asPointArray(): LDPoint[] {
    return this.#many("Point");
  }
  asVector2Array(grid?: LDGridOptions | number): Vector2[] {
    return this.asPointArray().map((point) => this.#toPixels(point, grid));
  }
  asEntityRefArray(): LDEntityRef[] {
    return this.#many<ReferenceData>("EntityRef").map((reference) => new LDEntityRef(reference, this.#owner.project));
  }
  asEnumArray(values?: LDEnum): string[] {
    return this.#many<string>("Enum").map((value) => this.#memberOf(value, values));
  }
  asTileArray(): LDTileRect[] {
    return this.#many<TileRectData>("Tile").map(tileRectOf);
  }
  asFilePathArray(): string[] {
    return this.#many("FilePath");
  }

  asArray(): (LDField | undefined)[] {
    if (!this.#data.isArray) throw this.#wrongType("an array");
    return this.#data.items.map((item, index) => {
      const data = { ...this.#data, identifier: `${this.identifier}[${index}]`, isArray: false, items: [item] };
      return item === undefined ? undefined : new Field(data, this.#owner);
    });
  }
}

/** Nothing for a field that is absent or null. */
export function findField<Found>(
  fields: readonly FieldData[],
  name: string,
  owner: FieldOwner<string>,
): Found | undefined {
  const data = fields.find((field) => field.identifier === name);
  const hasValue = data !== undefined && (data.isArray || data.items[0] !== undefined);
  return hasValue ? (new Field(data, owner) as Found) : undefined;
}
