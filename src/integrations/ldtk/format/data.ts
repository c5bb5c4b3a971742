// An LDtk project as plain data, in one shape for every version of the format. Paths are full engine paths.

export type Pair = readonly [x: number, y: number];
export type Box = readonly [x: number, y: number, width: number, height: number];

/** How LDtk arranges the levels of a world. */
export type LDWorldLayout = "Free" | "GridVania" | "LinearHorizontal" | "LinearVertical";
/** The kind of an LDtk layer. */
export type LDLayerType = "Tiles" | "AutoLayer" | "IntGrid" | "Entities";

/** A compass point, or `<` (a lower depth), `>` (a higher depth) or `o` (overlapping at the same depth). */
export type LDDirection = "n" | "s" | "e" | "w" | "ne" | "nw" | "se" | "sw" | "<" | ">" | "o";

/** A cell of a layer's grid. */
export interface LDPoint {
  readonly cx: number;
  readonly cy: number;
}

/** One value of an IntGrid layer, with the name, colour and group that LDtk gives it. */
export interface LDIntGridValue {
  readonly value: number;
  readonly identifier: string | undefined;
  /** As `#rrggbb`. */
  readonly color: string;
  /** The name that `project.collisionLayer` knows this value by. */
  readonly group: string;
}

export interface ProjectData {
  readonly path: string;
  readonly version: string;
  readonly backgroundColor: string;
  readonly gridSize: number;
  readonly worlds: readonly WorldData[];
  readonly layers: ReadonlyMap<number, LayerDefinition>;
  readonly tilesets: ReadonlyMap<number, TilesetData>;
  readonly entities: ReadonlyMap<string, EntityDefinition>;
  readonly levelFields: readonly FieldDefinition[];
  readonly enums: ReadonlyMap<string, readonly string[]>;
  /** In the order of their physics layers. */
  readonly collisionGroups: readonly string[];
  readonly toc: readonly TocData[];
}

export interface WorldData {
  readonly identifier: string;
  readonly iid: string;
  readonly layout: LDWorldLayout;
  readonly gridSize: Pair | undefined;
  readonly levels: readonly LevelData[];
}

export interface LevelData {
  readonly identifier: string;
  readonly iid: string;
  readonly position: Pair;
  readonly size: Pair;
  readonly depth: number;
  readonly backgroundColor: string;
  readonly backgroundImage: BackgroundImage | undefined;
  readonly neighbours: readonly { readonly iid: string; readonly direction: LDDirection }[];
  readonly fields: readonly FieldData[];
  /** The file that holds the layers, when levels are saved separately. */
  readonly file: string | undefined;
  /** Left as parsed until `readLayers`, so that a large world opens quickly. */
  readonly unreadLayers: unknown;
}

export interface BackgroundImage {
  readonly path: string;
  readonly position: Pair;
  readonly scale: Pair;
  readonly crop: Box;
  /** For an image that repeats, the point of the level that the pattern is aligned to, from 0 to 1. */
  readonly repeatPivot: Pair | undefined;
}

export interface LayerDefinition {
  readonly identifier: string;
  readonly parallax: Pair;
  readonly parallaxScaling: boolean;
  readonly tilePivot: Pair;
  readonly values: readonly LDIntGridValue[];
}

export interface LayerData {
  readonly identifier: string;
  readonly iid: string;
  readonly type: LDLayerType;
  readonly definition: LayerDefinition;
  readonly columns: number;
  readonly rows: number;
  readonly gridSize: number;
  readonly offset: Pair;
  readonly opacity: number;
  readonly visible: boolean;
  readonly tileset: TilesetData | undefined;
  readonly tiles: TileList;
  /** Row by row. Empty for other types of layer. */
  readonly intGrid: Int32Array;
  readonly entities: readonly EntityData[];
}

/** Tiles from the bottom one up, one array for each attribute: a layer may hold millions. */
export interface TileList {
  readonly count: number;
  readonly x: Int32Array;
  readonly y: Int32Array;
  /** -1 for a tile that lies outside its tileset. */
  readonly id: Int32Array;
  /** Bit 0 mirrors left to right, bit 1 top to bottom. */
  readonly flips: Uint8Array;
  readonly alpha: Float64Array;
}

export interface TilesetData {
  readonly identifier: string;
  /** Absent for the editor's built-in icons, and for a tileset whose image was never picked. */
  readonly path: string | undefined;
  readonly columns: number;
  readonly rows: number;
  readonly tileSize: number;
  readonly spacing: number;
  readonly padding: number;
  readonly customData: ReadonlyMap<number, string>;
  readonly tileIdsByTag: ReadonlyMap<string, readonly number[]>;
}

export interface TileRectData {
  readonly tileset: TilesetData;
  readonly region: Box;
}

export interface EntityDefinition {
  readonly identifier: string;
  readonly tags: readonly string[];
  readonly color: string;
  readonly fields: readonly FieldDefinition[];
}

export interface EntityData {
  readonly identifier: string;
  readonly iid: string;
  /** Of the pivot, with the layer's offset. */
  readonly position: Pair;
  readonly cell: LDPoint;
  readonly size: Pair;
  readonly pivot: Pair;
  readonly tags: readonly string[];
  readonly color: string;
  readonly tile: TileRectData | undefined;
  readonly fields: readonly FieldData[];
}

export interface ReferenceData {
  readonly entityIid: string;
  readonly layerIid: string;
  readonly levelIid: string;
  readonly worldIid: string;
}

export interface FieldDefinition {
  readonly identifier: string;
  /** `Int`, `Float`, `Bool`, `String`, `Color`, `Point`, `Enum`, `FilePath`, `Tile`, `EntityRef`, or a newer one. */
  readonly kind: string;
  readonly isArray: boolean;
  readonly enumName: string | undefined;
}

export interface FieldData extends FieldDefinition {
  /** Checked against `kind`. One item for a field that is no array; `undefined` stands for null. */
  readonly items: readonly unknown[];
}

export interface TocData {
  readonly identifier: string;
  readonly reference: ReferenceData;
  /** Absent before LDtk 1.5. The position is in the entity's level, without its layer's offset. */
  readonly summary: { readonly position: Pair; readonly size: Pair; readonly fields: readonly FieldData[] } | undefined;
}
