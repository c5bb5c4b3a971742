import type { AsePoint, AseRect, AseSize, BlendMode, RgbaImage } from "../model.js";
import { colorMixer, scale } from "./blend-modes.js";

export function blankImage({ width, height }: AseSize): RgbaImage {
  return { width, height, pixels: new Uint8Array(width * height * 4) };
}

/** The part of a rectangle that lies on a canvas. It may have no area. */
export function clip(rect: AseRect, canvas: AseSize): AseRect {
  const [x, y] = [Math.max(0, rect.x), Math.max(0, rect.y)];
  const width = Math.max(0, Math.min(canvas.width, rect.x + rect.width) - x);
  const height = Math.max(0, Math.min(canvas.height, rect.y + rect.height) - y);
  return { x, y, width, height };
}

/** Copies a region, which must fit both images, with no blending. */
export function copyRegion(target: RgbaImage, at: AsePoint, image: RgbaImage, region: AseRect): void {
  for (let row = 0; row < region.height; row++) {
    const start = ((region.y + row) * image.width + region.x) * 4;
    target.pixels.set(image.pixels.subarray(start, start + region.width * 4), ((at.y + row) * target.width + at.x) * 4);
  }
}

/** Draws an image, which must fit, over a canvas. */
export function drawImage(canvas: RgbaImage, at: AsePoint, image: RgbaImage, opacity: number, mode: BlendMode): void {
  const mix = mode === "normal" ? undefined : colorMixer(mode);
  const [below, above] = [canvas.pixels, image.pixels];
  for (let row = 0, from = 0; row < image.height; row++) {
    let to = ((at.y + row) * canvas.width + at.x) * 4;
    for (let column = 0; column < image.width; column++, from += 4, to += 4) {
      const alpha = opacity === 255 ? above[from + 3] : scale(above[from + 3], opacity);
      if (alpha === 0) continue;
      const alphaBelow = below[to + 3];
      if (alphaBelow === 0 || (alpha === 255 && !mix)) {
        below[to] = above[from];
        below[to + 1] = above[from + 1];
        below[to + 2] = above[from + 2];
        below[to + 3] = alpha;
        continue;
      }
      const overlap = scale(alphaBelow, alpha);
      const total = alpha + alphaBelow - overlap;
      const mixed = mix?.([below[to], below[to + 1], below[to + 2]], [above[from], above[from + 1], above[from + 2]]);
      for (let channel = 0; channel < 3; channel++) {
        const base = below[to + channel];
        let level = base + ((((above[from + channel] - base) * alpha) / total) | 0);
        if (mixed) {
          // A mode fades to "normal" as what lies below fades out. Aseprite does that in two steps.
          const blended = base + ((((mixed[channel] - base) * alpha) / total) | 0);
          level += scale(blended - level, alphaBelow);
          level += scale(blended - level, overlap);
        }
        below[to + channel] = level;
      }
      below[to + 3] = total;
    }
  }
}
