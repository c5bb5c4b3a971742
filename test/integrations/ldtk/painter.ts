// Draws a level's JSON one tile after another, as the editor does, to compare the engine's picture with.
import { PNG } from "pngjs";

export function canvas(width, height, color) {
  const image = new PNG({ width, height });
  const rgba = [...Buffer.from(color.slice(1), "hex"), 255];
  for (let at = 0; at < image.data.length; at += 4) image.data.set(rgba, at);
  return image;
}

/** Blends a part of `source` onto `target`. A negative step draws backwards from the given corner. */
export function blend(target, source, [left, top, width, height], [toX, toY], alpha = 1, [stepX, stepY] = [1, 1]) {
  for (let y = 0; y < Math.min(height, source.height - top); y++) {
    for (let x = 0; x < Math.min(width, source.width - left); x++) {
      const [column, row] = [Math.floor(toX + (x + 0.5) * stepX), Math.floor(toY + (y + 0.5) * stepY)];
      if (column < 0 || row < 0 || column >= target.width || row >= target.height) continue;
      const [from, to] = [((top + y) * source.width + left + x) * 4, (row * target.width + column) * 4];
      const cover = (alpha * source.data[from + 3]) / 255;
      for (let channel = 0; channel < 3; channel++) {
        target.data[to + channel] = Math.round(
          source.data[from + channel] * cover + target.data[to + channel] * (1 - cover),
        );
      }
    }
  }
  return target;
}

export function paintLevel(level, defs, imageOf) {
  const target = canvas(level.pxWid, level.pxHei, level.__bgColor);
  for (const layer of level.layerInstances.toReversed().filter((each) => each.visible)) {
    const tileset = defs.tilesets.find(({ uid }) => uid === layer.__tilesetDefUid);
    if (!tileset?.relPath) continue;
    const { tilePivotX: pivot = 0 } = defs.layers.find(({ uid }) => uid === layer.layerDefUid);
    const [image, size] = [imageOf(tileset.relPath), tileset.tileGridSize];
    const offset = [layer.__pxTotalOffsetX, layer.__pxTotalOffsetY];
    for (const { px, src, f, a = 1 } of [...layer.gridTiles, ...layer.autoLayerTiles]) {
      const steps = [f & 1 ? -1 : 1, f & 2 ? -1 : 1];
      const corner = steps.map((step, axis) => {
        const anchor = px[axis] + offset[axis] + (pivot + (step < 0 ? 1 : 0)) * layer.__gridSize;
        return anchor - (layer.__type === "Tiles" ? step * pivot * size : 0);
      });
      blend(target, image, [...src, size, size], corner, a * layer.__opacity, steps);
    }
  }
  return target;
}

/** How many pixels of `expected` differ by more than `tolerance` from those at the top left of `actual`. */
export function differingPixels(actual, expected, tolerance = 0) {
  let count = 0;
  for (let y = 0; y < expected.height; y++) {
    for (let x = 0; x < expected.width; x++) {
      const [here, there] = [(y * actual.width + x) * 4, (y * expected.width + x) * 4];
      const differs = (channel) =>
        !(Math.abs(actual.data[here + channel] - expected.data[there + channel]) <= tolerance);
      if ([0, 1, 2].some(differs)) count++;
    }
  }
  return count;
}
