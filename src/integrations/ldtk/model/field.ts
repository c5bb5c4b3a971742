import { listChoices } from "../../../common/suggest.js";
import { Color, Vector2 } from "../../../godot/values/index.js";
import type { FieldData, LDPoint, Pair, ReferenceData, TileRectData } from "../format/data.js";
import type { LDEnum } from "../format/exported-enums.js";
import { fieldType } from "../format/fields.js";
import { LDEntityRef } from "./entity-ref.js";
import type { FieldEnum, FieldType } from "./names.js";
import type { LDProject } from "./project.js";
import { type LDTileRect, tileRectOf } from "./tileset.js";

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

/** As a `this` type, stops an accessor from compiling on a field that is known to be of another type. */
type Holds<Type extends string> = { readonly type: Type };
type Accepts<Type extends string, Wanted extends string> = string extends Type
  ? unknown
  : [Type & Wanted] extends [never]
    ? Holds<Wanted>
    : unknown;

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
  asInt(this: Accepts<Type, "Int">): number;
  asFloat(this: Accepts<Type, "Float" | "Int">): number;
  asBool(this: Accepts<Type, "Bool">): boolean;
  asString(this: Accepts<Type, "String">): string;
  asColor(this: Accepts<Type, "Color">): Color;
  asPoint(this: Accepts<Type, "Point">): LDPoint;
  /** A point, in the level's pixels. */
  asVector2(this: Accepts<Type, "Point">, grid?: LDGridOptions | number): Vector2;
  asEntityRef(this: Accepts<Type, "EntityRef">): LDEntityRef<Path>;
  asEnum(this: Accepts<Type, "Enum">): Value;
  /** Throws for a value that `values` lacks. */
  asEnum<const Own extends string>(this: Accepts<Type, "Enum">, values: LDEnum<Own>): Own;
  asTile(this: Accepts<Type, "Tile">): LDTileRect;
  /** As a full engine path. */
  asFilePath(this: Accepts<Type, "FilePath">): string;
  asIntArray(this: Accepts<Type, "Array<Int>">): number[];
  asFloatArray(this: Accepts<Type, "Array<Float>" | "Array<Int>">): number[];
  asBoolArray(this: Accepts<Type, "Array<Bool>">): boolean[];
  asStringArray(this: Accepts<Type, "Array<String>">): string[];
  asColorArray(this: Accepts<Type, "Array<Color>">): Color[];
  asPointArray(this: Accepts<Type, "Array<Point>">): LDPoint[];
  asVector2Array(this: Accepts<Type, "Array<Point>">, grid?: LDGridOptions | number): Vector2[];
  asEntityRefArray(this: Accepts<Type, "Array<EntityRef>">): LDEntityRef<Path>[];
  asEnumArray(this: Accepts<Type, "Array<Enum>">): Value[];
  asEnumArray<const Own extends string>(this: Accepts<Type, "Array<Enum>">, values: LDEnum<Own>): Own[];
  asTileArray(this: Accepts<Type, "Array<Tile>">): LDTileRect[];
  asFilePathArray(this: Accepts<Type, "Array<FilePath>">): string[];
  /** Each item of any array as a field of its own, with `undefined` for null. */
  asArray(this: Accepts<Type, `Array<${string}>`>): (LDField<Path, string, Value> | undefined)[];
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
