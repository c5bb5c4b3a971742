// Boxes side by side have corners on the surface that they share, and a sliding body catches on those. So the surface
// is an outline with one segment for each straight stretch, and the boxes that fill it stay just beneath.
import type { Box, LayerData, Pair } from "./data.js";

export interface Solid {
  /** Segments, as x1, y1, x2, y2. */
  readonly outline: Float32Array;
  readonly fill: readonly Box[];
}

/** Calls `found` for each run of equal values other than 0 in a line of `length` values. */
function forEachRun(
  length: number,
  valueAt: (at: number) => number,
  found: (from: number, to: number, value: number) => void,
): void {
  let from = 0;
  let current = 0;
  for (let at = 0; at <= length; at++) {
    const value = at < length ? valueAt(at) : 0;
    if (value === current) continue;
    if (current !== 0) found(from, at, current);
    from = at;
    current = value;
  }
}

/** Parallel edges, signed by the way that they face. Those that meet join, and those that face each other cancel. */
class Edges {
  readonly #stepsByLine = new Map<number, Map<number, number>>();

  add(line: number, from: number, to: number, facing: number): void {
    const steps = this.#stepsByLine.get(line) ?? new Map<number, number>();
    this.#stepsByLine.set(line, steps);
    steps.set(from, (steps.get(from) ?? 0) + facing).set(to, (steps.get(to) ?? 0) - facing);
  }

  forEach(found: (line: number, from: number, to: number) => void): void {
    for (const [line, steps] of this.#stepsByLine) {
      const stops = [...steps].sort(([a], [b]) => a - b);
      let total = 0;
      const facings = stops.map(([, step]) => Math.sign((total += step)));
      forEachRun(
        facings.length,
        (at) => facings[at],
        (from, to) => found(line, stops[from][0], stops[to][0]),
      );
    }
  }
}

/** The cells of a group as 0 and 1, inside a border of empty cells. Nothing if the layer has none. */
function maskOf({ intGrid, columns, rows, definition }: LayerData, group: string): Uint8Array | undefined {
  const values = new Set(definition.values.filter((value) => value.group === group).map(({ value }) => value));
  if (values.size === 0) return undefined;
  let mask: Uint8Array | undefined;
  for (let at = 0; at < intGrid.length; at++) {
    if (intGrid[at] === 0 || !values.has(intGrid[at])) continue;
    mask ??= new Uint8Array((columns + 2) * (rows + 2));
    mask[at + 2 * Math.floor(at / columns) + columns + 3] = 1;
  }
  return mask;
}

function traceEdges(mask: Uint8Array, layer: LayerData, [left, top]: Pair, level: Edges, upright: Edges): void {
  const { columns, rows, gridSize } = layer;
  const stride = columns + 2;
  for (let row = 0; row <= rows; row++) {
    forEachRun(
      columns,
      (at) => mask[(row + 1) * stride + at + 1] - mask[row * stride + at + 1],
      (from, to, facing) => level.add(top + row * gridSize, left + from * gridSize, left + to * gridSize, facing),
    );
  }
  for (let column = 0; column <= columns; column++) {
    forEachRun(
      rows,
      (at) => mask[(at + 1) * stride + column + 1] - mask[(at + 1) * stride + column],
      (from, to, facing) => upright.add(left + column * gridSize, top + from * gridSize, top + to * gridSize, facing),
    );
  }
}

/** Boxes for the mask shrunk by a little. Bands alternate: the inside of a row, then the thin strip between two rows. */
function fillBoxes(mask: Uint8Array, { columns, rows, gridSize }: LayerData, [left, top]: Pair, boxes: Box[]): void {
  const inset = Math.min(1, gridSize / 8);
  const stride = columns + 2;
  let growing = new Map<number, [number, number, number, number]>();
  for (let band = 0; band < 2 * rows - 1; band++) {
    const row = band >> 1;
    const isStrip = band % 2 === 1;
    const upper = (row + 1) * stride + 1;
    const lower = isStrip ? upper + stride : upper;
    const y = top + row * gridSize + (isStrip ? gridSize - inset : inset);
    const height = isStrip ? 2 * inset : gridSize - 2 * inset;
    const above = growing;
    growing = new Map();
    forEachRun(
      columns,
      (at) => mask[upper + at] & mask[lower + at],
      (from, to) => {
        let box = above.get(from * stride + to);
        if (!box) boxes.push((box = [left + from * gridSize + inset, y, (to - from) * gridSize - 2 * inset, 0]));
        box[3] += height;
        growing.set(from * stride + to, box);
      },
    );
  }
}

/** The shape of one group of IntGrid values, across layers whose levels lie at `origin`. Nothing if it has no cell. */
export function solidOf(group: string, layers: readonly { layer: LayerData; origin: Pair }[]): Solid | undefined {
  const [level, upright] = [new Edges(), new Edges()];
  const fill: Box[] = [];
  for (const { layer, origin } of layers) {
    const mask = maskOf(layer, group);
    if (!mask) continue;
    const corner: Pair = [origin[0] + layer.offset[0], origin[1] + layer.offset[1]];
    traceEdges(mask, layer, corner, level, upright);
    fillBoxes(mask, layer, corner, fill);
  }
  if (fill.length === 0) return undefined;
  const outline: number[] = [];
  level.forEach((y, from, to) => outline.push(from, y, to, y));
  upright.forEach((x, from, to) => outline.push(x, from, x, to));
  return { outline: new Float32Array(outline), fill };
}
