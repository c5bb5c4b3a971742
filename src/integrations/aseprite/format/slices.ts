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

/** The key that holds in a frame. There is none before the first key, or where the slice has no size. */
export function keyAt(slice: Slice, frame: number): SliceKey | undefined {
  let latest: SliceKey | undefined;
  for (const key of slice.keys) if (key.frame <= frame && key.frame >= (latest?.frame ?? 0)) latest = key;
  return latest && latest.bounds.width > 0 && latest.bounds.height > 0 ? latest : undefined;
}

/** The pivot on the canvas: that of the slice named "pivot", else of the first slice with one, else the centre. */
export function pivotAt(sprite: Sprite, frame: number): AsePoint {
  const named = sprite.slices.filter((slice) => slice.name.toLowerCase() === "pivot");
  for (const slice of [...named, ...sprite.slices]) {
    const key = keyAt(slice, frame);
    if (key?.pivot) return { x: key.bounds.x + key.pivot.x, y: key.bounds.y + key.pivot.y };
  }
  return { x: sprite.width / 2, y: sprite.height / 2 };
}
