import { Color, type Texture2D, TileSet, TileSetAtlasSource } from "../../../godot/index.js";
import type { LayerData, LayerDefinition, Pair, TilesetData } from "../format/data.js";
import { LookTable } from "../format/tile-looks.js";
import { SWATCHES_A_ROW, tileSheets } from "../format/tile-sheets.js";
import { extendedTo, textureOfPixels } from "./images.js";

function tileSetOf(source: TileSetAtlasSource, gridSize: number): TileSet {
  const tileSet = new TileSet();
  tileSet.tileSize = [gridSize, gridSize];
  tileSet.addSource(source, 0);
  return tileSet;
}

/** One tileset on one grid, shared by every level. It holds only the tiles that have been used. */
export class Atlas {
  readonly tileSet: TileSet;
  /** Where to put a layer so that tiles land on whole pixels. The engine centres them in their cells. */
  readonly nudge: number;
  readonly #tileset: TilesetData;
  readonly #source = new TileSetAtlasSource();
  readonly #looks = new LookTable();
  readonly #sheets = new WeakMap<LayerData, Uint8Array[]>();
  readonly #origin: number;

  constructor(tileset: TilesetData, gridSize: number, texture: Texture2D) {
    const { tileSize, spacing, padding, columns, rows } = tileset;
    const extent = (tiles: number): number => padding + tiles * (tileSize + spacing) - spacing;
    // The engine refuses a tile that the edge of the image cuts short.
    this.#source.texture = extendedTo(texture, [extent(columns), extent(rows)]);
    this.#source.textureRegionSize = [tileSize, tileSize];
    this.#source.margins = [padding, padding];
    this.#source.separation = [spacing, spacing];
    this.#tileset = tileset;
    this.#origin = Math.floor((gridSize - tileSize) / 2);
    this.nudge = this.#origin - (gridSize - tileSize) / 2;
    this.tileSet = tileSetOf(this.#source, gridSize);
  }

  /** The sheets of a layer, whose tiles are then all in the tile set. They are kept for the next visit. */
  sheetsOf(layer: LayerData, place: string): Uint8Array[] {
    const sheets = this.#sheets.get(layer) ?? tileSheets(layer, this.#tileset, this.#looks, place);
    this.#sheets.set(layer, sheets);
    const { columns } = this.#tileset;
    for (const { id, alternative, alpha, flips, shift } of this.#looks.takeAdded()) {
      const coordinates: Pair = [id % columns, Math.floor(id / columns)];
      if (alternative === 0) this.#source.createTile(coordinates);
      else this.#source.createAlternativeTile(coordinates, alternative);
      const data = alternative === 0 && this.#origin === 0 ? null : this.#source.getTileData(coordinates, alternative);
      if (!data) continue;
      data.textureOrigin = [this.#origin - shift[0], this.#origin - shift[1]];
      data.flipH = (flips & 1) !== 0;
      data.flipV = (flips & 2) !== 0;
      data.modulate = Color(1, 1, 1, alpha);
    }
    return sheets;
  }
}

const atlases = new WeakMap<TilesetData, Map<number, Atlas>>();

export function atlasOf(tileset: TilesetData, gridSize: number, loadTexture: () => Texture2D): Atlas {
  const byGrid = atlases.get(tileset) ?? new Map<number, Atlas>();
  const atlas = byGrid.get(gridSize) ?? new Atlas(tileset, gridSize, loadTexture());
  atlases.set(tileset, byGrid.set(gridSize, atlas));
  return atlas;
}

function makeSwatches({ values }: LayerDefinition): TileSet {
  const rows = Math.floor(values.length / SWATCHES_A_ROW) + 1;
  const pixels = new Uint8Array(SWATCHES_A_ROW * rows * 4);
  values.forEach(({ color }, at) => new DataView(pixels.buffer).setUint32(at * 4, parseInt(`${color.slice(1)}ff`, 16)));
  const source = new TileSetAtlasSource();
  source.texture = textureOfPixels(SWATCHES_A_ROW, rows, pixels);
  source.textureRegionSize = [1, 1];
  values.forEach((_, at) => source.createTile([at % SWATCHES_A_ROW, Math.floor(at / SWATCHES_A_ROW)]));
  return tileSetOf(source, 1);
}

const swatches = new WeakMap<LayerDefinition, TileSet>();

/** A tile of one pixel in the colour of each IntGrid value. */
export function swatchesOf(definition: LayerDefinition): TileSet {
  const tileSet = swatches.get(definition) ?? makeSwatches(definition);
  swatches.set(definition, tileSet);
  return tileSet;
}
