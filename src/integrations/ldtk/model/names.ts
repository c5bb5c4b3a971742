// How a project's path narrows the names that its methods take. A path that `LDProjects` lacks takes any string.

/** The names in each project, by `res://` path. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface LDProjects {}

interface AnyNames {
  worlds: string;
  levels: string;
  layers: string;
  tilesets: string;
  groups: string;
  levelFields: Record<string, { type: string }>;
  entities: Record<string, Record<string, { type: string }>>;
  enums: Record<string, string>;
}

type Names<Path extends string> = Path extends keyof LDProjects ? LDProjects[Path] : AnyNames;
type Member<Type, Key> = Type[Key & keyof Type];
type Part<Path extends string, Key extends keyof AnyNames> = Member<Names<Path>, Key>;

export type FullPath<Path extends string> = string extends Path
  ? string
  : Path extends `${string}://${string}`
    ? Path
    : `res://${Path extends `./${infer Rest}` ? Rest : Path}`;

/** The name of a world in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDWorldName<Path extends string> = Part<Path, "worlds"> & string;
/** The name of a level in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDLevelName<Path extends string> = Part<Path, "levels"> & string;
/** The name of a layer in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDLayerName<Path extends string> = Part<Path, "layers"> & string;
/** The name of a tileset in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDTilesetName<Path extends string> = Part<Path, "tilesets"> & string;
/** The name of an IntGrid group in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDGroupName<Path extends string> = Part<Path, "groups"> & string;
/** The name of an entity in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDEntityName<Path extends string> = keyof Part<Path, "entities"> & string;
/** The name of an enum in the LDtk project at `Path`, once `gdview types` has read it. */
export type LDEnumName<Path extends string> = keyof Part<Path, "enums"> & string;
/** A value of the enum `Name` in the LDtk project at `Path`. */
export type LDEnumValue<Path extends string, Name> = Member<Part<Path, "enums">, Name> & string;

export type LevelFields<Path extends string> = Part<Path, "levelFields">;

export type Named = { readonly identifier: string };
/** Goes by the type of `this`, not by a class's parameter, so that an entity of one kind still fits a plain `LDEntity`. */
export type EntityFields<Path extends string, Self extends Named> = Member<Part<Path, "entities">, Self["identifier"]>;

/** Of several kinds of entity, the fields that any of them has. */
export type FieldName<Fields> = Fields extends unknown ? keyof Fields & string : never;
type Declared<Fields, Name> = Fields extends unknown ? Member<Fields, Name> : never;
type EnumValues<Path extends string, Field> = Field extends { enum: infer Name } ? LDEnumValue<Path, Name> : string;

export type FieldType<Fields, Name> = Member<Declared<Fields, Name>, "type"> & string;
export type FieldEnum<Path extends string, Fields, Name> = EnumValues<Path, Declared<Fields, Name>> & string;
