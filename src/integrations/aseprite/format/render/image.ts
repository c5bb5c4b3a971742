import type { AsePoint, AseRect, AseSize, BlendMode, RgbaImage } from "../model.js";
import { colorMixer, scale } from "./blend-modes.js";

export function blankImage({ width, height }: AseSize): RgbaImage {
  return { width, height, pixels: new Uint8Array(width * height * 4) };
}

export const wholeOf = ({ width, height }: AseSize): AseRect => ({ x: 0, y: 0, width, height });

/** Where `point` is, seen from `corner`. */
export const seenFrom = (corner: AsePoint, point: AsePoint): AsePoint => ({
  x: point.x - corner.x,
  y: point.y - corner.y,
});

/** The part of a rectangle that lies within another. It may have no area. */
export function clip(rect: AseRect, within: AseRect): AseRect {
  const [x, y] = [Math.max(within.x, rect.x), Math.max(within.y, rect.y)];
  const width = Math.max(0, Math.min(within.x + within.width, rect.x + rect.width) - x);
  const height = Math.max(0, Math.min(within.y + within.height, rect.y + rect.height) - y);
  return { x, y, width, height };
}

/** The least part of a canvas that holds all that the rectangles cover of it, or else one pixel. */
export function enclosing(rects: readonly AseRect[], canvas: AseSize): AseRect {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (const { x, y, width, height } of rects.map((rect) => clip(rect, wholeOf(canvas)))) {
    if (width === 0 || height === 0) continue;
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return right > left
    ? { x: left, y: top, width: right - left, height: bottom - top }
    : wholeOf({ width: 1, height: 1 });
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
