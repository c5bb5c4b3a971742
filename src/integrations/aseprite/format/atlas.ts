import type { AseRect, AseSize, RgbaImage } from "./model.js";
import { blankImage, copyRegion } from "./render/image.js";

/** Every graphics card takes a texture of this size. */
const PAGE_SIDE = 4096;
/** Keeps smooth filtering from picking up the next frame. */
const GAP = 2;

export interface Atlas {
  readonly pages: readonly RgbaImage[];
  /** For each frame. */
  readonly places: readonly { readonly page: number; readonly region: AseRect }[];
}

function hash(words: Uint32Array): number {
  let value = 0;
  for (let at = 0; at < words.length; at++)
    value = Math.imul((value << 5) ^ (value >>> 27) ^ words[at], 0x9e3779b1) + 1;
  return value;
}

const wordsOf = ({ pixels }: RgbaImage): Uint32Array =>
  new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);

/** Lays out `count` frames of one size in a grid, on as few pages as hold them. Equal frames share a place. */
export function packFrames({ width, height }: AseSize, count: number, draw: (frame: number) => RgbaImage): Atlas {
  const distinct: RgbaImage[] = [];
  const byHash = new Map<number, number>();
  const slots = Array.from({ length: count }, (_, frame) => {
    const image = draw(frame);
    const words = wordsOf(image);
    const key = hash(words);
    const twin = byHash.get(key);
    if (twin !== undefined && wordsOf(distinct[twin]).every((word, at) => word === words[at])) return twin;
    byHash.set(key, distinct.length);
    return distinct.push(image) - 1;
  });

  const fitting = (side: number): number => Math.max(1, Math.floor((PAGE_SIDE + GAP) / (side + GAP)));
  const columns = Math.min(fitting(width), distinct.length, Math.ceil(Math.sqrt((distinct.length * height) / width)));
  const perPage = columns * fitting(height);
  const pages: RgbaImage[] = [];
  const places = distinct.map((image, slot) => {
    const [page, cell] = [Math.floor(slot / perPage), slot % perPage];
    if (cell === 0) {
      const rows = Math.ceil(Math.min(perPage, distinct.length - slot) / columns);
      pages.push(blankImage({ width: columns * (width + GAP) - GAP, height: rows * (height + GAP) - GAP }));
    }
    const region = {
      x: (cell % columns) * (width + GAP),
      y: Math.floor(cell / columns) * (height + GAP),
      width,
      height,
    };
    copyRegion(pages[page], region, image, { x: 0, y: 0, width, height });
    return { page, region };
  });
  return { pages, places: slots.map((slot) => places[slot]) };
}
