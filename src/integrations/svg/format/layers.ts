import { type Clip, type Drawing, type Group, type Item, type Paint, type Shape, TOLERANCE } from "./drawing.js";
import type { Budget } from "./limits.js";
import { cornersOf, stretchOf, transformPoints } from "./matrix.js";
import { type Region, fillRegion, intersect, subtract } from "./region.js";
import { strokeRings } from "./stroke.js";

export type Part = "fill" | "stroke";

/** The fill or the stroke of one element, as an area that is painted once. */
export interface Layer {
  /** Counts the elements that paint something, in the file's order. */
  readonly element: number;
  readonly part: Part;
  readonly paint: Paint;
  readonly region: Region;
  /** A stroke that the game asked for, which may reach past the edge of the page. */
  readonly added?: boolean;
}

/** A stroke for every element, its width a share of the drawing's longer side. */
export interface Outline {
  readonly width: number;
  /** Leaves the strokes that the file has as they are. */
  readonly keepOwn: boolean;
}

/** In a translucent group with more layers than this, they show through one another. */
const MOST_MERGED = 200;

function isOpaque({ color, opacity, gradient }: Paint): boolean {
  const colors = gradient ? gradient.stops.map((stop) => stop.color) : [color];
  return opacity === 1 && colors.every((each) => each === "currentColor" || each[3] === 1);
}

function isDark({ color }: Paint): boolean {
  return color === "currentColor" || 0.21 * color[0] + 0.72 * color[1] + 0.07 * color[2] < 0.25;
}

class Layering {
  private elements = 0;

  constructor(
    private readonly budget: Budget,
    private readonly outline?: Outline,
  ) {}

  layersOf(items: readonly Item[]): Layer[] {
    return items.flatMap((item) => ("items" in item ? this.groupLayers(item) : this.shapeLayers(item)));
  }

  private shapeLayers(shape: Shape): Layer[] {
    const { lines, matrix, fill, stroke, pen } = shape;
    if (!fill && !stroke) return [];
    const { budget, outline } = this;
    const element = this.elements++;
    const placed = lines.map((line) => ({ ...line, points: transformPoints(line.points, matrix) }));
    const layers: Layer[] = [];
    if (fill) {
      const rings = placed.map((line) => line.points);
      layers.push({ element, part: "fill", paint: fill, region: fillRegion(rings, shape.rule, budget) });
    }
    const addStroke = (paint: Paint, rings: Region, added: boolean): void => {
      layers.push({ element, part: "stroke", paint, region: fillRegion(rings, "nonzero", budget), added });
    };
    if (outline && !stroke && outline.width > 0) {
      const round = { ...pen, width: outline.width, join: "round", cap: "round", dashes: [] };
      const closed = layers[0].region.map((ring) => {
        return { points: [...ring], smooth: Array<boolean>(ring.length / 2).fill(false), closed: true };
      });
      addStroke({ color: "currentColor", opacity: 1 }, strokeRings(closed, round, TOLERANCE, budget), true);
    } else if (stroke) {
      const resized = outline && !outline.keepOwn;
      const width = resized ? outline.width / stretchOf(matrix) : pen.width;
      const rings = width > 0 ? strokeRings(lines, { ...pen, width }, TOLERANCE / stretchOf(matrix), budget) : [];
      const moved = rings.map((ring) => transformPoints(ring, matrix));
      addStroke(stroke, moved, resized ?? false);
    }
    return shape.strokeFirst ? layers.reverse() : layers;
  }

  private groupLayers({ items, opacity, clips }: Group): Layer[] {
    let layers = this.layersOf(items);
    for (const clip of clips) {
      const shown = this.clipRegion(clip);
      layers = layers.map((layer) => ({ ...layer, region: intersect(layer.region, shown, this.budget) }));
    }
    if (opacity === 1) return layers;
    // A group fades as one picture, so what its opaque layers hide must stay hidden.
    let cover: Region = [];
    for (let index = layers.length - 1; index >= 0; index--) {
      const { paint, region } = layers[index];
      const faded = { ...paint, opacity: paint.opacity * opacity };
      layers[index] = { ...layers[index], paint: faded, region: subtract(region, cover, this.budget) };
      if (index === 0 || layers.length > MOST_MERGED || !isOpaque(paint)) continue;
      cover = fillRegion([...cover, ...region], "nonzero", this.budget);
    }
    return layers;
  }

  private clipRegion({ items, luminance }: Clip): Region {
    let rings: Region[number][] = [];
    for (const { paint, region } of new Layering(this.budget).layersOf(items)) {
      if (luminance && isDark(paint))
        rings = [...subtract(fillRegion(rings, "nonzero", this.budget), region, this.budget)];
      else for (const ring of region) rings.push(ring);
    }
    return fillRegion(rings, "nonzero", this.budget);
  }
}

/** The areas to paint, bottom first, clipped to the page. */
export function layersOf({ items, width, height }: Drawing, outline: Outline | undefined, budget: Budget): Layer[] {
  return new Layering(budget, outline).layersOf(items).map((layer) => {
    const margin = layer.added ? (outline?.width ?? 0) : 0;
    const page = {
      x: -width / 2 - margin,
      y: -height / 2 - margin,
      width: width + margin * 2,
      height: height + margin * 2,
    };
    return { ...layer, region: intersect(layer.region, [cornersOf(page)], budget) };
  });
}
