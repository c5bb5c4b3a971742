import type { AseTag, Layer } from "../model.js";
import { type Field, findField, parseDefaultName } from "./item-names.js";

export interface Item {
  readonly name: string;
  readonly duration: number;
}

export interface LayerItem extends Item {
  /** -1 where the sheet is not split by layer. */
  readonly layer: number;
}

export const tagLength = (tag: AseTag): number => tag.to - tag.from + 1;
export const framesInTags = (tags: readonly AseTag[]): number => tags.reduce((sum, tag) => sum + tagLength(tag), 0);
/** The least length of the timeline. */
export const framesTagged = (tags: readonly AseTag[]): number => Math.max(0, ...tags.map((tag) => tag.to + 1));

/** The layers that default names tell of, for an export without its list of layers. */
export function layersInNames(items: readonly Item[]): string[] {
  const layers = new Set(items.map((item) => parseDefaultName(item.name)?.layer));
  return layers.has(undefined) || layers.size < 2 ? [] : [...layers].filter((layer) => layer !== undefined);
}

/** Layers of different groups may share a name. The group's name tells them apart, or else the order does. */
function resolveNames(items: readonly Item[], fields: readonly Field[], layers: readonly Layer[]): LayerItem[] {
  const indicesByName = new Map<string, number[]>();
  for (const [index, { name, isGroup }] of layers.entries()) {
    if (!isGroup) indicesByName.set(name, [...(indicesByName.get(name) ?? []), index]);
  }
  const timesSeen = new Map<string, number>();
  return items.map(({ name, duration }, index) => {
    const { word, rest } = fields[index];
    const namesakes = indicesByName.get(word) ?? [];
    const groupOf = (layer: number): string => layers[layers[layer].parent]?.name ?? "";
    const longest = Math.max(
      0,
      ...namesakes.map((layer) => (rest.includes(groupOf(layer)) ? groupOf(layer).length : 0)),
    );
    const inGroup = namesakes.filter((layer) => groupOf(layer).length === longest && rest.includes(groupOf(layer)));
    const candidates = longest > 0 ? inGroup : namesakes;
    const seen = timesSeen.get(name) ?? 0;
    timesSeen.set(name, seen + 1);
    const layer = candidates[seen % candidates.length];
    return { layer, duration, name: longest > 0 ? rest.replace(groupOf(layer), "") : rest };
  });
}

function byName(items: readonly Item[], layers: readonly Layer[], tags: readonly AseTag[]): LayerItem[] | undefined {
  const names = items.map((item) => item.name);
  const tagNames = [...tags.map((tag) => tag.name), ...names.map((name) => parseDefaultName(name)?.tag ?? "")];
  const groupNames = layers.filter((layer) => layer.isGroup).map((layer) => layer.name);
  const leafNames = layers.filter((layer) => !layer.isGroup).map((layer) => layer.name);
  const fields = findField(names, leafNames, [...tagNames, ...groupNames]);
  if (!fields) return undefined;

  // Artists often name a layer after its tag or the sprite, so such a word alone is no proof of a layer field.
  const words = new Set(fields.map((field) => field.word));
  const bracketed = fields.every((field) => field.rest.includes("(\n)"));
  const areTags = [...words].every((word) => tagNames.includes(word));
  const isOneLayer = items.length === framesTagged(tags) || items.length === framesInTags(tags);
  const isLayerField = bracketed || (words.size > 1 && !(areTags && isOneLayer));
  return isLayerField ? resolveNames(items, fields, layers) : undefined;
}

/** With no layer in the names, a split sheet shows as the same run of names once for each layer. */
function byRepetition(
  items: readonly Item[],
  leaves: readonly number[],
  runs: readonly number[],
): LayerItem[] | undefined {
  if (runs.reduce((sum, run) => sum + run, 0) * leaves.length !== items.length) return undefined;
  const located: LayerItem[] = [];
  for (const run of runs) {
    const start = located.length;
    for (let step = 0; step < run * leaves.length; step++) {
      const [item, model] = [items[start + step], items[start + (step % run)]];
      if (item.name !== model.name || item.duration !== model.duration) return undefined;
      located.push({ ...item, layer: leaves[Math.floor(step / run)] });
    }
  }
  return located;
}

/** Gives each item its layer, and takes the layer out of its name. */
export function locateLayers(items: readonly Item[], layers: readonly Layer[], tags: readonly AseTag[]): LayerItem[] {
  const merged = items.map((item) => ({ ...item, layer: -1 }));
  const leaves = [...layers.keys()].filter((index) => !layers[index].isGroup);
  if (leaves.length < 2) return merged;

  const tagged = framesTagged(tags);
  const run = items.length / leaves.length;
  const distinct = items.some(({ name, duration }) => name !== items[0].name || duration !== items[0].duration);
  const fitsTimeline = Number.isInteger(run) && (distinct ? run >= tagged : run === tagged);
  return (
    (fitsTimeline ? byRepetition(items, leaves, [run]) : undefined) ??
    (items.length === tagged ? undefined : byRepetition(items, leaves, tags.map(tagLength))) ??
    byName(items, layers, tags) ??
    merged
  );
}
