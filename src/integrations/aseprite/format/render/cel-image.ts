import type { AsepriteFile, Bitmap, FileCel, Tilemap } from "../binary/model.js";
import type { AseRect, RgbaImage } from "../model.js";
import { blankImage, clip } from "./image.js";

/** Which stored pixel shows at a point of a cel, or -1 for none. */
type Locate = (x: number, y: number) => number;

function tileLocator({ data, width, bytesPerTile, masks, tileset }: Tilemap): Locate {
  const lowestIdBit = (masks.id & -masks.id) >>> 0 || 1;
  return (x, y) => {
    const cell = (Math.floor(y / tileset.height) * width + Math.floor(x / tileset.width)) * bytesPerTile;
    let tile = 0;
    for (let byte = 0; byte < bytesPerTile; byte++) tile |= data[cell + byte] << (byte * 8);
    const id = ((tile & masks.id) >>> 0) / lowestIdBit;
    if (id >= tileset.count || (id === 0 && tileset.firstIsEmpty)) return -1;
    const across = tile & masks.x ? tileset.width - 1 - (x % tileset.width) : x % tileset.width;
    const down = tile & masks.y ? tileset.height - 1 - (y % tileset.height) : y % tileset.height;
    const column = tile & masks.diagonal ? down : across;
    const row = tile & masks.diagonal ? across : down;
    return column < tileset.width && row < tileset.height ? (id * tileset.height + row) * tileset.width + column : -1;
  };
}

function storedPixels(content: Bitmap | Tilemap): { width: number; height: number; data: Uint8Array; locate: Locate } {
  if (content.kind === "bitmap") return { ...content, locate: (x, y) => y * content.width + x };
  const { width, height, data } = content.tileset;
  return { width: width * content.width, height: height * content.height, data, locate: tileLocator(content) };
}

export function celBounds({ x, y, content }: FileCel): AseRect {
  const { width, height } = storedPixels(content);
  return { x, y, width, height };
}

/** The part of a cel that lies within a part of the canvas, as RGBA, and where it lies. */
export function celImage(
  file: AsepriteFile,
  cel: FileCel,
  palette: Uint8Array,
  within: AseRect,
): { area: AseRect; image: RgbaImage } {
  const { data, locate } = storedPixels(cel.content);
  const area = clip(celBounds(cel), within);
  const image = blankImage(area);
  const { pixels } = image;
  const { bytesPerPixel } = file;
  const transparentIndex = file.layers[cel.layer].isBackground ? -1 : file.transparentIndex;

  for (let row = 0, to = 0; row < area.height; row++) {
    for (let column = 0; column < area.width; column++, to += 4) {
      const at = locate(area.x - cel.x + column, area.y - cel.y + row) * bytesPerPixel;
      if (at < 0) continue;
      if (bytesPerPixel === 2) {
        pixels[to] = pixels[to + 1] = pixels[to + 2] = data[at];
        pixels[to + 3] = data[at + 1];
      } else if (bytesPerPixel === 4 || data[at] !== transparentIndex) {
        const colors = bytesPerPixel === 4 ? data : palette;
        const from = bytesPerPixel === 4 ? at : data[at] * 4;
        for (let channel = 0; channel < 4; channel++) pixels[to + channel] = colors[from + channel];
      }
    }
  }
  return { area, image };
}
