import type { AsepriteFile, FileCel } from "../binary/model.js";
import { byDepth, shownLayers } from "../layers.js";
import type { RgbaImage } from "../model.js";
import { scale } from "./blend-modes.js";
import { celImage } from "./cel-image.js";
import { blankImage, drawImage, seenFrom, wholeOf } from "./image.js";

/** A cel, or a group that is drawn on its own first. `layer` is its place among those that it is sorted with. */
interface Item {
  readonly index: number;
  readonly layer: number;
  readonly zIndex: number;
  readonly cel?: FileCel;
}

/** The items of each composed group, by the group's index. The sprite's own are under -1. */
function planFrame(file: AsepriteFile, cels: readonly FileCel[], shown: readonly boolean[]): Map<number, Item[]> {
  const plan = new Map<number, Item[]>();
  const places = new Map<number, number>();
  const celsByLayer = new Map(cels.map((cel) => [cel.layer, cel]));
  for (const [index, { parent, isGroup, isReference }] of file.layers.entries()) {
    const owner = file.composesGroups ? parent : -1;
    const layer = places.get(owner) ?? 0;
    places.set(owner, layer + 1);
    const cel = isGroup ? undefined : celsByLayer.get(index);
    if (isGroup ? !file.composesGroups : !cel || !shown[index] || isReference) continue;
    if (!plan.has(owner)) plan.set(owner, []);
    plan.get(owner)?.push({ index, layer, zIndex: cel?.zIndex ?? 0, cel });
  }
  return plan;
}

/**
 * Draws one frame, counted from 0, as Aseprite shows it. `shown` says which layers; the visible ones by default. `part`
 * says how much of the canvas.
 */
export function renderFrame(
  file: AsepriteFile,
  frameIndex: number,
  shown = shownLayers(file),
  part = wholeOf(file),
): RgbaImage {
  const frame = file.frames[frameIndex];
  if (!frame) throw new Error(`${file.source} has no frame ${frameIndex}. It has 0 to ${file.frames.length - 1}.`);
  const plan = planFrame(file, frame.cels, shown);
  const backgroundFirst = (a: Item, b: Item): number =>
    Number(file.layers[b.index].isBackground) - Number(file.layers[a.index].isBackground);

  const drawGroup = (group: number): RgbaImage => {
    const canvas = blankImage(part);
    for (const { index, cel } of plan.get(group)?.sort((a, b) => backgroundFirst(a, b) || byDepth(a, b)) ?? []) {
      const { opacity, blendMode } = file.layers[index];
      if (cel) {
        const { area, image } = celImage(file, cel, frame.palette, part);
        drawImage(canvas, seenFrom(part, area), image, scale(cel.opacity, opacity), blendMode);
      } else if (plan.has(index)) {
        drawImage(canvas, { x: 0, y: 0 }, drawGroup(index), opacity, blendMode);
      }
    }
    return canvas;
  };
  return drawGroup(-1);
}
