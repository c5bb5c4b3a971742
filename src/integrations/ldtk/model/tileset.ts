import { Rect2 } from "../../../godot/values/index.js";
import type { TileRectData, TilesetData } from "../format/data.js";

/** A part of a tileset's image: the value of a Tile field, or an entity's picture. */
export interface LDTileRect {
  readonly tileset: LDTileset;
  readonly region: Rect2;
}

const wrappers = new WeakMap<TilesetData, LDTileset>();

/** A tileset of an LDtk project: its picture, its grid, and what is noted on its tiles. */
export class LDTileset {
  readonly identifier: string;
  /** The image's engine path. LDtk's built-in icons have none. */
  readonly path: string | undefined;
  readonly tileSize: number;
  readonly columns: number;
  readonly rows: number;
  readonly #data: TilesetData;

  constructor(data: TilesetData) {
    this.identifier = data.identifier;
    this.path = data.path;
    this.tileSize = data.tileSize;
    this.columns = data.columns;
    this.rows = data.rows;
    this.#data = data;
  }

  /** The pixels of the image that a tile shows. */
  region(tileId: number): Rect2 {
    const { columns, tileSize, spacing, padding } = this.#data;
    const start = (index: number): number => padding + index * (tileSize + spacing);
    return Rect2(start(tileId % columns), start(Math.floor(tileId / columns)), tileSize, tileSize);
  }

  customData(tileId: number): string | undefined {
    return this.#data.customData.get(tileId);
  }

  /** The enum values that a tile is tagged with. */
  enumTags(tileId: number): string[] {
    return [...this.#data.tileIdsByTag].filter(([, ids]) => ids.includes(tileId)).map(([tag]) => tag);
  }

  tilesTagged(tag: string): readonly number[] {
    return this.#data.tileIdsByTag.get(tag) ?? [];
  }
}

export function tilesetOf(data: TilesetData): LDTileset {
  const tileset = wrappers.get(data) ?? new LDTileset(data);
  wrappers.set(data, tileset);
  return tileset;
}

export function tileRectOf({ tileset, region }: TileRectData): LDTileRect {
  return { tileset: tilesetOf(tileset), region: Rect2(...region) };
}
