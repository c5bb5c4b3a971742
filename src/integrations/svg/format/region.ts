import libtess from "libtess";
import type { FillRule } from "./drawing.js";
import type { Budget } from "./limits.js";
import { boundsOf } from "./matrix.js";
import { clamp } from "./numbers.js";
import { reversePoints, simplify, sweepCost } from "./rings.js";

/** An area, as rings that do not cross and that wind once around every point inside it. */
export type Region = readonly (readonly number[])[];

export interface Triangles {
  /** x, y, x, y… */
  readonly points: number[];
  readonly indices: number[];
}

/** Points snap to a grid, so that edges which are meant to coincide do so exactly. */
const GRID = 2 ** 22;
const FARTHEST = 2 ** 16;
const snap = (value: number): number => Math.round(clamp(value || 0, -FARTHEST, FARTHEST) * GRID) / GRID;

type Winding = "ODD" | "NONZERO" | "POSITIVE" | "ABS_GEQ_TWO";

/** Gives the points, and lists of their indices: one for each ring of the outline, or one of triangles. */
function sweep(rings: Region, winding: Winding, outline: boolean, budget: Budget): [number[], number[][]] {
  budget.spend("sweepSteps", sweepCost(rings));
  const { GluTesselator, gluEnum, windingRule } = libtess;
  const tessellator = new GluTesselator();
  const points: number[] = [];
  const lists: number[][] = [];
  let crossings = 0;
  const addPoint = ([x, y]: number[]): number => {
    budget.check("shapeVertices", points.length / 2);
    return points.push(x, y) / 2 - 1;
  };
  tessellator.gluTessCallback(gluEnum.GLU_TESS_BEGIN, () => lists.push([]));
  tessellator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (index: number) => lists[lists.length - 1].push(index - 1));
  // The library takes data of 0 for none, so indices count from 1 while it holds them.
  tessellator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, (point: number[], sources: number[]) => {
    // Two sources are points that coincide, and four are the ends of edges that cross.
    if (!sources[2]) return sources[0];
    budget.check("crossings", ++crossings);
    return addPoint(point) + 1;
  });
  tessellator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule[`GLU_TESS_WINDING_${winding}`]);
  tessellator.gluTessProperty(gluEnum.GLU_TESS_BOUNDARY_ONLY, outline);
  tessellator.gluTessNormal(0, 0, 1);
  tessellator.gluTessBeginPolygon(null);
  for (const ring of rings) {
    if (ring.length < 6) continue;
    tessellator.gluTessBeginContour();
    for (let at = 0; at < ring.length; at += 2) {
      const point = [snap(ring[at]), snap(ring[at + 1]), 0];
      tessellator.gluTessVertex(point, addPoint(point) + 1);
    }
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  budget.spend("sweptVertices", points.length / 2);
  return [points, lists];
}

function outline(rings: Region, winding: Winding, budget: Budget): Region {
  const [points, lists] = sweep(rings, winding, true, budget);
  return lists.map((list) => list.flatMap((index) => [points[index * 2], points[index * 2 + 1]]));
}

export function fillRegion(rings: Region, rule: FillRule, budget: Budget): Region {
  return outline(rings, rule === "evenodd" ? "ODD" : "NONZERO", budget);
}

/** Whether `outer` is one convex ring with all of `inner` in it, as most clips are. */
function encloses(outer: Region, inner: Region): boolean {
  if (outer.length !== 1 || outer[0].length > 16) return false;
  const [ring] = outer;
  for (let at = 0; at < ring.length; at += 2) {
    const next = (at + 2) % ring.length;
    const [dx, dy] = [ring[next] - ring[at], ring[next + 1] - ring[at + 1]];
    for (const points of inner) {
      for (let index = 0; index < points.length; index += 2) {
        if (dx * (points[index + 1] - ring[at + 1]) < dy * (points[index] - ring[at])) return false;
      }
    }
  }
  return true;
}

export function intersect(region: Region, clip: Region, budget: Budget): Region {
  return encloses(clip, region) ? region : outline([...region, ...clip], "ABS_GEQ_TWO", budget);
}

export function subtract(region: Region, cut: Region, budget: Budget): Region {
  const box = boundsOf(region);
  const near = cut.filter((ring) => {
    const { x, y, width, height } = boundsOf([ring]);
    return x < box.x + box.width && box.x < x + width && y < box.y + box.height && box.y < y + height;
  });
  return near.length === 0 ? region : outline([...region, ...near.map(reversePoints)], "POSITIVE", budget);
}

/** Triangles that meet corner to corner and never overlap. */
export function triangulate(region: Region, budget: Budget): Triangles {
  const [points, lists] = sweep(region.map(simplify), "POSITIVE", false, budget);
  return { points, indices: lists.flat() };
}
