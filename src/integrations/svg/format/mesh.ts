import { refine } from "earcut";
import type { Drawing, Paint } from "./drawing.js";
import { type Outline, type Part, layersOf } from "./layers.js";
import { Budget } from "./limits.js";
import { type Triangles, triangulate } from "./region.js";
import { nextCorner, rimOf } from "./rim.js";
import { SHARD_COUNT, shardAt } from "./shards.js";
import { subdivide } from "./subdivide.js";

/** `plain` has the fewest triangles, `fine` has short edges that can bend, and `shards` also comes apart. */
export type Detail = "plain" | "fine" | "shards";

export interface PaintedTriangles extends Triangles {
  readonly element: number;
  readonly part: Part;
  readonly paint: Paint;
}

/** All the layers of a drawing in one set of arrays. The vertices of the fading rim follow the solid ones. */
export interface Mesh {
  readonly layers: readonly PaintedTriangles[];
  /** x and y of each solid vertex. */
  readonly points: Float32Array;
  /** For each solid vertex. */
  readonly layerOf: Uint32Array;
  readonly elementOf: Uint32Array;
  readonly shardOf: Uint32Array;
  /** For each solid vertex: the x and y of its outward normal, and its room to move inwards. */
  readonly edges: Float32Array;
  /** For each rim vertex, the solid one that it sits on. */
  readonly rimSources: Uint32Array;
  readonly indices: Int32Array;
}

const LONGEST_EDGE = 1 / 10;
/** Subdivision stops here, so that a crowded drawing bends coarsely instead of passing the vertex limit. */
const MOST_SUBDIVIDED = 100_000;

export function triangulateDrawing(drawing: Drawing, outline?: Outline): PaintedTriangles[] {
  const budget = new Budget(drawing.source);
  return layersOf(drawing, outline, budget).flatMap(({ element, part, paint, region }) => {
    const { points, indices } = triangulate(region, budget);
    budget.spend("vertices", points.length / 2);
    // Slivers would bend badly and leave the rim no room.
    refine(indices, points);
    return indices.length > 0 ? [{ element, part, paint, points, indices }] : [];
  });
}

export function buildMesh(layers: readonly PaintedTriangles[], detail: Detail): Mesh {
  const [points, layerOf, shardOf, edges, rimSources, indices]: number[][] = [[], [], [], [], [], []];
  layers.forEach((layer, layerIndex) => {
    const plain = detail === "plain" || layerOf.length > MOST_SUBDIVIDED;
    const triangles = plain ? layer : subdivide(layer, LONGEST_EDGE);
    const { outer, normals, room } = rimOf(triangles);
    const solids = new Map<number, number>();
    const rims = new Map<number, number>();
    let shard = 0;
    const solid = (at: number): number => {
      const vertex = triangles.indices[at];
      let index = solids.get(vertex * SHARD_COUNT + shard);
      if (index === undefined) {
        solids.set(vertex * SHARD_COUNT + shard, (index = layerOf.push(layerIndex) - 1));
        points.push(triangles.points[vertex * 2], triangles.points[vertex * 2 + 1]);
        edges.push(normals[vertex * 2], normals[vertex * 2 + 1], room[vertex]);
        shardOf.push(shard);
      }
      return index;
    };
    // Rim vertices are numbered -1, -2… until the count of solid ones is known.
    const rim = (source: number): number => {
      let index = rims.get(source);
      if (index === undefined) rims.set(source, (index = -rimSources.push(source)));
      return index;
    };
    for (let first = 0; first < triangles.indices.length; first += 3) {
      if (detail === "shards") {
        const corners = triangles.indices.slice(first, first + 3);
        const middle = (axis: number): number =>
          corners.reduce((sum, v) => sum + triangles.points[v * 2 + axis], 0) / 3;
        shard = shardAt(middle(0), middle(1));
      }
      indices.push(solid(first), solid(first + 1), solid(first + 2));
      for (let at = first; at < first + 3; at++) {
        if (!outer[at]) continue;
        const [from, to] = [solid(at), solid(nextCorner(at))];
        indices.push(from, rim(from), rim(to), from, rim(to), to);
      }
    }
  });
  return {
    layers,
    points: Float32Array.from(points),
    layerOf: Uint32Array.from(layerOf),
    elementOf: Uint32Array.from(layerOf, (layer) => layers[layer].element),
    shardOf: Uint32Array.from(shardOf),
    edges: Float32Array.from(edges),
    rimSources: Uint32Array.from(rimSources),
    indices: Int32Array.from(indices, (index) => (index < 0 ? layerOf.length - 1 - index : index)),
  };
}
