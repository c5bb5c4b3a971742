import type { Triangles } from "./region.js";

/** One number for the edge from one vertex to another. */
export const edgeKey = (from: number, to: number): number => from * 2 ** 21 + to;

/**
 * Halves every edge until none is longer than `longest`, so that straight edges can bend. Neighbours split a shared
 * edge at the same points, which leaves no cracks.
 */
export function subdivide(triangles: Triangles, longest: number): Triangles {
  const points = [...triangles.points];
  const indices: number[] = [];
  const middles = new Map<number, number>();
  const span = (a: number, b: number): number => {
    return (points[a * 2] - points[b * 2]) ** 2 + (points[a * 2 + 1] - points[b * 2 + 1]) ** 2;
  };
  const split = (a: number, b: number, c: number): void => {
    const [ab, bc, ca] = [span(a, b), span(b, c), span(c, a)];
    if (bc > ab && bc >= ca) return split(b, c, a);
    if (ca > ab) return split(c, a, b);
    if (ab <= longest * longest) return void indices.push(a, b, c);
    const key = edgeKey(Math.min(a, b), Math.max(a, b));
    let middle = middles.get(key);
    if (middle === undefined) {
      middle = points.push((points[a * 2] + points[b * 2]) / 2, (points[a * 2 + 1] + points[b * 2 + 1]) / 2) / 2 - 1;
      middles.set(key, middle);
    }
    split(a, middle, c);
    split(middle, b, c);
  };
  const whole = triangles.indices;
  for (let at = 0; at < whole.length; at += 3) split(whole[at], whole[at + 1], whole[at + 2]);
  return { points, indices };
}
