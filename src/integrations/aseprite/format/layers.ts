import { didYouMean, listChoices } from "../../../common/suggest.js";
import type { Cel, Layer, Sprite } from "./model.js";

/** `Group/Layer`. */
export function layerPath(layers: readonly Layer[], index: number): string {
  const { name, parent } = layers[index];
  return parent < 0 ? name : `${layerPath(layers, parent)}/${name}`;
}

/** Every name that selects a layer: its own, and its path. */
export function layerNames({ layers }: Sprite): string[] {
  return [...new Set(layers.flatMap((layer, index) => [layer.name, layerPath(layers, index)]))];
}

/** The layers of that path, or else of that name. */
export function findLayers(sprite: Sprite, name: string): number[] {
  const indices = [...sprite.layers.keys()];
  const byPath = indices.filter((index) => layerPath(sprite.layers, index) === name);
  const found = byPath.length > 0 ? byPath : indices.filter((index) => sprite.layers[index].name === name);
  if (found.length > 0) return found;
  const names = layerNames(sprite);
  throw new Error(
    `${sprite.source} has no layer "${name}".${didYouMean(name, names)} Its layers: ${listChoices(names)}.`,
  );
}

/**
 * For each layer, whether it is drawn. With no names, the visible ones are. A named layer is drawn even if it is
 * hidden, and a named group brings its visible children.
 */
export function shownLayers(sprite: Sprite, names?: readonly string[]): boolean[] {
  const named = new Set(names?.flatMap((name) => findLayers(sprite, name)));
  const shown: boolean[] = [];
  for (const [index, { visible, parent }] of sprite.layers.entries()) {
    shown.push(named.has(index) || (visible && (parent < 0 ? names === undefined : shown[parent])));
  }
  return shown;
}

/** Sorts back to front. A cel's z-index moves it that many layers, and breaks a tie. */
export function byDepth(a: Pick<Cel, "layer" | "zIndex">, b: Pick<Cel, "layer" | "zIndex">): number {
  return a.layer + a.zIndex - (b.layer + b.zIndex) || a.zIndex - b.zIndex;
}
