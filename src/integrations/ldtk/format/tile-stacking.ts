import { MOST_STACKED_TILES } from "./limits.js";

/** Square tiles in drawing order, by their top-left corners. */
export interface PlacedTiles {
  readonly left: Int32Array;
  readonly top: Int32Array;
  readonly size: number;
  readonly gridSize: number;
}

export interface Stacking {
  /** The sheet of each tile, from 0. */
  readonly depths: Uint16Array;
  readonly tilesByDepth: readonly number[];
}

function checked(depth: number, place: string): number {
  if (depth < MOST_STACKED_TILES) return depth;
  throw new Error(`${place}: tiles overlap more than ${MOST_STACKED_TILES} deep, which is the limit.`);
}

/** The usual case, in which each tile keeps inside one cell of the layer. Otherwise nothing. */
function depthsByCell(tiles: PlacedTiles, columns: number, rows: number, place: string): Uint16Array | undefined {
  const { left, top, size, gridSize } = tiles;
  const slack = gridSize - size;
  const heights = new Uint16Array(columns * rows);
  const depths = new Uint16Array(left.length);
  for (let at = 0; at < left.length; at++) {
    const column = (left[at] / gridSize) | 0;
    const row = (top[at] / gridSize) | 0;
    if (left[at] < 0 || top[at] < 0 || column >= columns || row >= rows) return undefined;
    if (left[at] - column * gridSize > slack || top[at] - row * gridSize > slack) return undefined;
    depths[at] = checked(heights[row * columns + column]++, place);
  }
  return depths;
}

function depthsByOverlap({ left, top, size, gridSize }: PlacedTiles, place: string): Uint16Array {
  const bucketSize = Math.max(size, gridSize);
  const ROW = 2 ** 17;
  const newestInBucket = new Map<number, number>();
  const older = new Int32Array(left.length);
  const depths = new Uint16Array(left.length);
  const cellOf = (pixel: number): number => Math.floor(pixel / gridSize);
  const clash = (a: number, b: number): boolean =>
    (Math.abs(left[a] - left[b]) < size && Math.abs(top[a] - top[b]) < size) ||
    (cellOf(left[a]) === cellOf(left[b]) && cellOf(top[a]) === cellOf(top[b]));

  for (let at = 0; at < left.length; at++) {
    const bucket = Math.floor(top[at] / bucketSize) * ROW + Math.floor(left[at] / bucketSize);
    let depth = 0;
    for (let middle = bucket - ROW; middle <= bucket + ROW; middle += ROW) {
      for (let near = middle - 1; near <= middle + 1; near++) {
        for (let other = newestInBucket.get(near) ?? -1; other >= 0; other = older[other]) {
          if (depths[other] >= depth && clash(at, other)) depth = depths[other] + 1;
        }
      }
    }
    depths[at] = checked(depth, place);
    older[at] = newestInBucket.get(bucket) ?? -1;
    newestInBucket.set(bucket, at);
  }
  return depths;
}

/**
 * A `TileMapLayer` holds one tile a cell and draws in an order of its own. This gives each tile the lowest sheet that
 * is above every earlier tile that it overlaps or shares a cell with.
 */
export function stackTiles(tiles: PlacedTiles, columns: number, rows: number, place: string): Stacking {
  const depths = depthsByCell(tiles, columns, rows, place) ?? depthsByOverlap(tiles, place);
  const counts = new Int32Array(MOST_STACKED_TILES + 1);
  for (let at = 0; at < depths.length; at++) counts[depths[at]]++;
  return { depths, tilesByDepth: [...counts.subarray(0, counts.indexOf(0))] };
}
