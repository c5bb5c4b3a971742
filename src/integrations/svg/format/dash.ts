import type { Pen, Polyline } from "./drawing.js";
import { addPoint } from "./flatten.js";
import type { Budget } from "./limits.js";

export function lengthOf({ points, closed }: Polyline): number {
  let length = 0;
  for (let at = 0; at < points.length - (closed ? 0 : 2); at += 2) {
    const next = (at + 2) % points.length;
    length += Math.hypot(points[next] - points[at], points[next + 1] - points[at + 1]);
  }
  return length;
}

/** Cuts a line into its dashes. One of no length becomes `speck` long, which gives its caps their direction. */
export function dashLine(line: Polyline, { dashes, dashOffset }: Pen, speck: number, budget: Budget): Polyline[] {
  const { points, smooth, closed } = line;
  if (dashes.length === 0 || points.length < 4) return [line];
  const period = dashes.reduce((sum, dash) => sum + dash);
  budget.check("shapeVertices", (lengthOf(line) / period) * dashes.length * 2);
  let index = 0;
  let left = dashes[0] - (((dashOffset % period) + period) % period);
  while (left < 0 || (left === 0 && dashes[index] > 0)) left += dashes[(index = (index + 1) % dashes.length)];

  const pieces: Polyline[] = [];
  const begin = (x: number, y: number): Polyline => {
    pieces.push({ points: [x, y], smooth: [false], closed: false });
    return pieces[pieces.length - 1];
  };
  const first = index % 2 === 0 ? begin(points[0], points[1]) : undefined;
  let piece = first;
  for (let at = 0; at < points.length - (closed ? 0 : 2); at += 2) {
    const next = (at + 2) % points.length;
    const length = Math.hypot(points[next] - points[at], points[next + 1] - points[at + 1]);
    const [dx, dy] = [(points[next] - points[at]) / length, (points[next + 1] - points[at + 1]) / length];
    for (; left < length; left += dashes[(index = (index + 1) % dashes.length)]) {
      const [x, y] = [points[at] + dx * left, points[at + 1] + dy * left];
      if (piece) addPoint(piece, x, y, false, speck);
      if (piece?.points.length === 2) addPoint(piece, x + dx * speck * 2, y + dy * speck * 2, false);
      piece = piece ? undefined : begin(x, y);
    }
    left -= length;
    if (piece) addPoint(piece, points[next], points[next + 1], smooth[next / 2], speck);
  }
  if (!closed || !first || !piece) return pieces;
  if (piece === first) return [line];
  // A dash that runs over the start of a closed line has a join there, not two caps.
  for (let at = 0; at < first.points.length; at += 2) {
    addPoint(piece, first.points[at], first.points[at + 1], first.smooth[at / 2], speck);
  }
  return pieces.slice(1);
}
