import { TOLERANCE } from "./drawing.js";

/** Rings are simplified in runs of this many points, which bounds the time that a jagged one takes. */
const RUN = 512;

export function reversePoints(points: readonly number[]): number[] {
  return points.map((_, at) => points[points.length - 2 - at + (at % 2) * 2]);
}

/** Drops the points that lie a hair apart or along a straight edge, by the method of Douglas and Peucker. */
export function simplify(ring: readonly number[]): number[] {
  const kept: number[] = [];
  const keep = (from: number, to: number): void => {
    const [x, y] = [ring[from], ring[from + 1]];
    const [dx, dy] = [ring[to % ring.length] - x, ring[(to % ring.length) + 1] - y];
    const length = Math.hypot(dx, dy);
    let [farthest, most] = [-1, TOLERANCE / 16];
    for (let at = from + 2; at < to; at += 2) {
      const [px, py] = [ring[at] - x, ring[at + 1] - y];
      const share = length > 0 ? Math.min(1, Math.max(0, (px * dx + py * dy) / length ** 2)) : 0;
      const distance = Math.hypot(px - dx * share, py - dy * share);
      if (distance > most) [farthest, most] = [at, distance];
    }
    if (farthest < 0) return void kept.push(x, y);
    keep(from, farthest);
    keep(farthest, to);
  };
  for (let from = 0; from < ring.length; from += RUN * 2) keep(from, Math.min(ring.length, from + RUN * 2));
  return kept;
}

/** The tessellator sweeps from left to right, and searches all the edges beside it wherever two new ones begin. */
export function sweepCost(rings: readonly (readonly number[])[]): number {
  const turns: [x: number, opened: number][] = [];
  for (const ring of rings) {
    let heading = 0;
    for (let at = 0; at <= ring.length; at += 2) {
      const step = Math.sign(ring[(at + 2) % ring.length] - ring[at % ring.length]);
      if (step * heading < 0) turns.push([ring[at % ring.length], step * 2]);
      heading = step || heading;
    }
    // A ring that starts with upright edges has its last turn after them.
    const first = ring.find((x, at) => at % 2 === 0 && x !== ring[0]) ?? ring[0];
    if ((first - ring[0]) * heading < 0) turns.push([ring[0], -heading * 2]);
  }
  let [open, cost] = [0, 0];
  for (const [, opened] of turns.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    open += opened;
    if (opened > 0) cost += open;
  }
  return cost;
}
