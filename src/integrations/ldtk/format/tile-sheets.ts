import type { LayerData, Pair, TilesetData } from "./data.js";
import { MOST_CELLS_A_SIDE } from "./limits.js";
import type { LookTable } from "./tile-looks.js";
import { type PlacedTiles, stackTiles } from "./tile-stacking.js";

// `tileMapData` is 16-bit words: a format number (0), then x, y, source, atlas x, atlas y, alternative for each cell.
const WORDS_A_CELL = 6;
const FIRST_FLIP_BIT = 12;

/** Values of an IntGrid are drawn from an image with this many swatches a row. */
export const SWATCHES_A_ROW = 16;

const emptySheet = (cells: number): Int16Array => new Int16Array(1 + cells * WORDS_A_CELL);
const firstWords = (sheet: Int16Array, words: number): Uint8Array => new Uint8Array(sheet.buffer, 0, words * 2);

/**
 * How far from its stored position the editor draws a tile along one axis, plain and mirrored. Only a Tiles layer
 * moves the tile by its own pivot, and there the cell's pivot is the horizontal one on both axes.
 */
function editorShifts({ type, gridSize, definition }: LayerData, size: number, axis: 0 | 1): Pair {
  const inCell = definition.tilePivot[type === "Tiles" ? 0 : axis] * gridSize;
  const inTile = type === "Tiles" ? definition.tilePivot[axis] * size : 0;
  return [Math.round(inCell - inTile), Math.round(inCell + gridSize - size + inTile)];
}

function placeTiles(layer: LayerData, size: number): PlacedTiles {
  const { x, y, flips } = layer.tiles;
  const shifted = (pixels: Int32Array, axis: 0 | 1): Int32Array => {
    const shifts = editorShifts(layer, size, axis);
    if (shifts[0] === 0 && shifts[1] === 0) return pixels;
    return pixels.map((pixel, at) => pixel + shifts[(flips[at] >> axis) & 1]);
  };
  return { left: shifted(x, 0), top: shifted(y, 1), size, gridSize: layer.gridSize };
}

/**
 * Sorts the tiles of a layer into sheets, each the `tileMapData` of a `TileMapLayer`, from the bottom one up. A tile that
 * lies outside its tileset is left out.
 */
export function tileSheets(layer: LayerData, tileset: TilesetData, looks: LookTable, place: string): Uint8Array[] {
  const { count, id, flips, alpha } = layer.tiles;
  const placed = placeTiles(layer, tileset.tileSize);
  const { left, top, size, gridSize } = placed;
  const { depths, tilesByDepth } = stackTiles(placed, layer.columns, layer.rows, place);
  const sheets = tilesByDepth.map(emptySheet);
  const nextWords = new Int32Array(sheets.length).fill(1);
  const { columns } = tileset;

  for (let at = 0; at < count; at++) {
    if (id[at] < 0) continue;
    const column = Math.floor(left[at] / gridSize);
    const row = Math.floor(top[at] / gridSize);
    if (Math.abs(column) > MOST_CELLS_A_SIDE || Math.abs(row) > MOST_CELLS_A_SIDE) {
      throw new Error(`${place}: tile ${at} lies past the limit of ${MOST_CELLS_A_SIDE} cells from the corner.`);
    }
    const shiftX = left[at] - column * gridSize;
    const shiftY = top[at] - row * gridSize;
    // A cell's flips mirror the tile's offset too, so a tile that does not fill its cell has them in its look.
    const cellFlips = shiftX === 0 && shiftY === 0 && size === gridSize ? flips[at] : 0;
    const look = looks.alternativeOf(id[at], alpha[at], flips[at] - cellFlips, shiftX, shiftY, place);
    const atlasRow = (id[at] / columns) | 0;
    const sheet = sheets[depths[at]];
    const word = nextWords[depths[at]];
    nextWords[depths[at]] += WORDS_A_CELL;
    sheet[word] = column;
    sheet[word + 1] = row;
    sheet[word + 3] = id[at] - atlasRow * columns;
    sheet[word + 4] = atlasRow;
    sheet[word + 5] = look | (cellFlips << FIRST_FLIP_BIT);
  }
  return sheets.map((sheet, depth) => firstWords(sheet, nextWords[depth]));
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
  return firstWords(sheet, word);
}
