import { didYouMean, listChoices } from "../../../common/suggest.js";
import type { AsePoint, Slice, SliceKey, Sprite } from "./model.js";

export function findSlice(sprite: Sprite, name: string): Slice {
  const slice = sprite.slices.find((candidate) => candidate.name === name);
  if (slice) return slice;
  const names = sprite.slices.map((candidate) => candidate.name);
  throw new Error(
    `${sprite.source} has no slice "${name}".${didYouMean(name, names)} Its slices: ${listChoices(names)}.`,
  );
}

export const byFrame = (a: SliceKey, b: SliceKey): number => a.frame - b.frame;

/** The key that holds in a frame. There is none before the first key, or where the slice has no size. */
export function keyAt({ keys }: Slice, frame: number): SliceKey | undefined {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle].frame <= frame) low = middle + 1;
    else high = middle;
  }
  const latest: SliceKey | undefined = keys[low - 1];
  return latest && latest.bounds.width > 0 && latest.bounds.height > 0 ? latest : undefined;
}

const pivotSlices = /* @__PURE__ */ new WeakMap<Sprite, Slice[]>();

function slicesWithPivots(sprite: Sprite): Slice[] {
  let slices = pivotSlices.get(sprite);
  if (!slices) {
    const all = sprite.slices.filter((slice) => slice.keys.some((key) => key.pivot));
    pivotSlices.set(sprite, (slices = [...all.filter((slice) => slice.name.toLowerCase() === "pivot"), ...all]));
  }
  return slices;
}

/** The pivot on the canvas: that of the slice named "pivot", else of the first slice with one, else the centre. */
export function pivotAt(sprite: Sprite, frame: number): AsePoint {
  for (const slice of slicesWithPivots(sprite)) {
    const key = keyAt(slice, frame);
    if (key?.pivot) return { x: key.bounds.x + key.pivot.x, y: key.bounds.y + key.pivot.y };
  }
  return { x: sprite.width / 2, y: sprite.height / 2 };
}
