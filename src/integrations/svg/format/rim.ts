import type { Triangles } from "./region.js";
import { edgeKey } from "./subdivide.js";

/** The outline of some triangles, which is widened into a one-pixel fade when it is drawn. */
export interface Rim {
  /** For each entry of the indices, whether the edge from it to the triangle's next corner is on the outline. */
  readonly outer: boolean[];
  /** For each vertex, the x and y that move its edges outwards by 1. They are 0 inside. */
  readonly normals: Float64Array;
  /** For each vertex, how far it can move inwards before a triangle turns over. */
  readonly room: Float64Array;
}

const LONGEST_NORMAL = 2;

export const nextCorner = (at: number): number => (at % 3 === 2 ? at - 2 : at + 1);

/** The least d ≥ 0 at which a d² + b d + c reaches 0, given that c ≥ 0. */
function firstRoot(a: number, b: number, c: number): number {
  const divisor = Math.sqrt(b * b - 4 * a * c) - b;
  return divisor > 0 ? Math.max(0, (2 * c) / divisor) : Infinity;
}

export function rimOf({ points, indices }: Triangles): Rim {
  const edges = new Set(indices.map((from, at) => edgeKey(from, indices[nextCorner(at)])));
  const outer = indices.map((from, at) => !edges.has(edgeKey(indices[nextCorner(at)], from)));
  const normals = new Float64Array(points.length);
  outer.forEach((isOuter, at) => {
    if (!isOuter) return;
    const [from, to] = [indices[at] * 2, indices[nextCorner(at)] * 2];
    const [dx, dy] = [points[to] - points[from], points[to + 1] - points[from + 1]];
    const length = Math.hypot(dx, dy) || 1;
    for (const end of [from, to]) {
      normals[end] += dy / length;
      normals[end + 1] -= dx / length;
    }
  });
  for (let at = 0; at < normals.length; at += 2) {
    const length = Math.hypot(normals[at], normals[at + 1]);
    const scale = length > 1e-6 ? Math.min(2 / length, LONGEST_NORMAL) / length : 0;
    normals[at] *= scale;
    normals[at + 1] *= scale;
  }

  const room = new Float64Array(points.length / 2).fill(1);
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at] * 2, indices[at + 1] * 2, indices[at + 2] * 2];
    const cross = (u: ArrayLike<number>, v: ArrayLike<number>): number => {
      return (u[b] - u[a]) * (v[c + 1] - v[a + 1]) - (u[b + 1] - u[a + 1]) * (v[c] - v[a]);
    };
    const most = firstRoot(
      cross(normals, normals),
      -cross(points, normals) - cross(normals, points),
      cross(points, points),
    );
    for (const corner of [a / 2, b / 2, c / 2]) room[corner] = Math.min(room[corner], most);
  }
  return { outer, normals, room };
}
