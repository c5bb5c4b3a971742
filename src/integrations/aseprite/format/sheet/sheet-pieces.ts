import { shownLayers } from "../layers.js";
import type { AseSize, RgbaImage } from "../model.js";
import { blankImage, clip, copyRegion, drawImage, seenFrom, wholeOf } from "../render/image.js";
import type { AsepriteSheet, SheetFrame } from "./model.js";

export type Pieces = SheetFrame["pieces"];

/** For each frame, the pieces that show the named layers, or all layers. */
export function piecesOfLayers(sheet: AsepriteSheet, names?: readonly string[]): Pieces[] {
  const shown = shownLayers(sheet, names);
  if (!sheet.splitByLayer && sheet.layers.some((layer, index) => !layer.isGroup && !shown[index])) {
    throw new Error(
      `${sheet.source}: its layers are merged, so "${names?.join('", "')}" cannot be shown alone. ` +
        `Export it with "Split Layers" and {layer} in the item file name, or use the .aseprite file.`,
    );
  }
  return sheet.frames.map((frame) => frame?.pieces.filter(({ layer }) => layer < 0 || shown[layer]) ?? []);
}

export function checkImageFits(sheet: AsepriteSheet, image: AseSize, imagePath: string): void {
  for (const [index, frame] of sheet.frames.entries()) {
    for (const { x, y, width, height } of frame?.pieces.map((piece) => piece.region) ?? []) {
      if (x >= 0 && y >= 0 && x + width <= image.width && y + height <= image.height) continue;
      throw new Error(
        `${sheet.source}: frame ${index + 1} (${width} × ${height} at ${x}, ${y}) lies outside ${imagePath}, ` +
          `which is ${image.width} × ${image.height}. Export the image and the JSON together.`,
      );
    }
  }
}

/** Draws pieces of the sheet's image on the canvas, or on a part of it. The export has already applied each layer's opacity. */
export function mergePieces(
  sheet: AsepriteSheet,
  pieces: Pieces,
  image: RgbaImage,
  within = wholeOf(sheet),
): RgbaImage {
  const canvas = blankImage(within);
  for (const { region, offset, layer } of pieces) {
    const area = clip({ ...region, ...offset }, within);
    if (area.width === 0) continue;
    const part = blankImage(area);
    const corner = { x: region.x + area.x - offset.x, y: region.y + area.y - offset.y };
    copyRegion(part, { x: 0, y: 0 }, image, { ...area, ...corner });
    drawImage(canvas, seenFrom(within, area), part, 255, sheet.layers[layer]?.blendMode ?? "normal");
  }
  return canvas;
}
