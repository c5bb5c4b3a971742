import type { AseRect, RgbaImage } from "./model.js";
import { blankImage, copyRegion, wholeOf } from "./render/image.js";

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

/** Fills rows from the left, on pages that are about square. */
function arrange(images: readonly RgbaImage[]): Atlas["places"] {
  const area = images.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const side = Math.ceil(Math.sqrt(area));
  let [page, x, y, nextRow] = [0, 0, 0, 0];
  return images.map(({ width, height }) => {
    if (x > 0 && (x >= side || x + width > PAGE_SIDE)) [x, y] = [0, nextRow];
    if (y > 0 && y + height > PAGE_SIDE) [page, x, y, nextRow] = [page + 1, 0, 0, 0];
    const region = { x, y, width, height };
    x += width + GAP;
    nextRow = Math.max(nextRow, y + height + GAP);
    return { page, region };
  });
}

/** Lays out `count` frames on pages. Equal frames share a place. */
export function packFrames(count: number, draw: (frame: number) => RgbaImage): Atlas {
  const distinct: RgbaImage[] = [];
  const byHash = new Map<number, number>();
  const slots = Array.from({ length: count }, (_, frame) => {
    const image = draw(frame);
    const words = wordsOf(image);
    const key = hash(words);
    const twin = byHash.get(key);
    const isSameSize =
      twin !== undefined && distinct[twin].width === image.width && distinct[twin].height === image.height;
    if (isSameSize && wordsOf(distinct[twin]).every((word, at) => word === words[at])) return twin;
    byHash.set(key, distinct.length);
    return distinct.push(image) - 1;
  });

  const places = arrange(distinct);
  const slotsByPage: number[][] = [];
  for (const [slot, { page }] of places.entries()) (slotsByPage[page] ??= []).push(slot);
  const pages = slotsByPage.map((onPage) => {
    if (onPage.length === 1) return distinct[onPage[0]];
    const regions = onPage.map((slot) => places[slot].region);
    const page = blankImage({
      width: regions.reduce((most, { x, width }) => Math.max(most, x + width), 0),
      height: regions.reduce((most, { y, height }) => Math.max(most, y + height), 0),
    });
    for (const slot of onPage) copyRegion(page, places[slot].region, distinct[slot], wholeOf(distinct[slot]));
    return page;
  });
  return { pages, places: slots.map((slot) => places[slot]) };
}
