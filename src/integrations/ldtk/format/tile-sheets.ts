import type { LayerData, Pair, TilesetData } from "./data.js";
import { MOST_CELLS_A_SIDE } from "./limits.js";
import type { LookTable } from "./tile-looks.js";
import { type PlacedTiles, stackDepths } from "./tile-stacking.js";

// `tileMapData` is 16-bit words: a format number (0), then x, y, source, atlas x, atlas y, alternative for each cell.
const WORDS_A_CELL = 6;
const FIRST_FLIP_BIT = 12;

/** Values of an IntGrid are drawn from an image with this many swatches a row. */
export const SWATCHES_A_ROW = 16;

const emptySheet = (cells: number): Int16Array => new Int16Array(1 + cells * WORDS_A_CELL);
const asBytes = (sheet: Int16Array): Uint8Array => new Uint8Array(sheet.buffer);

/**
 * How far from its stored position the editor draws a tile along one axis, plain and mirrored. Only a Tiles layer
 * moves the tile by its own pivot, and there the cell's pivot is the horizontal one on both axes.
 */
function editorShifts({ type, gridSize, definition }: LayerData, size: number, axis: 0 | 1): Pair {
  const inCell = definition.tilePivot[type === "Tiles" ? 0 : axis] * gridSize;
  const inTile = type === "Tiles" ? definition.tilePivot[axis] * size : 0;
  return [Math.round(inCell - inTile), Math.round(inCell + gridSize - size + inTile)];
}

function placeTiles(layer: LayerData, size: number, place: string): PlacedTiles {
  const { gridSize, tiles } = layer;
  const [across, down] = [editorShifts(layer, size, 0), editorShifts(layer, size, 1)];
  const [left, top] = [new Int32Array(tiles.count), new Int32Array(tiles.count)];
  const farthest = MOST_CELLS_A_SIDE * gridSize;
  for (let at = 0; at < tiles.count; at++) {
    const x = tiles.x[at] + across[tiles.flips[at] & 1];
    const y = tiles.y[at] + down[tiles.flips[at] >> 1];
    if (Math.abs(x) > farthest || Math.abs(y) > farthest) {
      throw new Error(`${place}: tile ${at} lies past the limit of ${MOST_CELLS_A_SIDE} cells from the corner.`);
    }
    left[at] = x;
    top[at] = y;
  }
  return { left, top, size, gridSize };
}

/**
 * Sorts the tiles of a layer into sheets, each the `tileMapData` of a `TileMapLayer`, from the bottom one up. A tile that
 * lies outside its tileset is left out.
 */
export function tileSheets(layer: LayerData, tileset: TilesetData, looks: LookTable, place: string): Uint8Array[] {
  const { count, id, flips, alpha } = layer.tiles;
  const placed = placeTiles(layer, tileset.tileSize, place);
  const { left, top, gridSize } = placed;
  const depths = stackDepths(placed, layer.columns, layer.rows, place);

  const cellCounts = [0];
  for (let at = 0; at < count; at++) if (id[at] >= 0) cellCounts[depths[at]] = (cellCounts[depths[at]] ?? 0) + 1;
  const sheets = Array.from(cellCounts, (cells = 0) => emptySheet(cells));
  const nextWord = sheets.map(() => 1);

  for (let at = 0; at < count; at++) {
    if (id[at] < 0) continue;
    const column = Math.floor(left[at] / gridSize);
    const row = Math.floor(top[at] / gridSize);
    const look = looks.alternativeOf(id[at], alpha[at], left[at] - column * gridSize, top[at] - row * gridSize, place);
    const sheet = sheets[depths[at]];
    const word = nextWord[depths[at]];
    nextWord[depths[at]] += WORDS_A_CELL;
    sheet[word] = column;
    sheet[word + 1] = row;
    sheet[word + 3] = id[at] % tileset.columns;
    sheet[word + 4] = id[at] / tileset.columns;
    sheet[word + 5] = look | (flips[at] << FIRST_FLIP_BIT);
  }
  return sheets.map(asBytes);
}

/** The sheet of an IntGrid in flat colours: a cell shows the swatch at its value's index in the layer's definition. */
export function swatchSheet({ intGrid, columns, definition }: LayerData): Uint8Array {
  const swatches = new Map(definition.values.map(({ value }, index) => [value, index]));
  const sheet = emptySheet(intGrid.length);
  let word = 1;
  for (let at = 0; at < intGrid.length; at++) {
    const swatch = intGrid[at] === 0 ? undefined : swatches.get(intGrid[at]);
    if (swatch === undefined) continue;
    sheet[word] = at % columns;
    sheet[word + 1] = at / columns;
    sheet[word + 3] = swatch % SWATCHES_A_ROW;
    sheet[word + 4] = swatch / SWATCHES_A_ROW;
    word += WORDS_A_CELL;
  }
  return asBytes(sheet.slice(0, word));
}
