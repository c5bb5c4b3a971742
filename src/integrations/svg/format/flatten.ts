import svgpath from "svgpath";
import type { Polyline } from "./drawing.js";
import type { Budget } from "./limits.js";
import { clamp } from "./numbers.js";

const MOST_STEPS = 256;

/** Appends a point, unless it repeats the last one. */
export function addPoint(line: Polyline, x: number, y: number, smooth: boolean, gap = 0): void {
  const { points } = line;
  const count = points.length;
  if (count > 0 && Math.abs(points[count - 2] - x) <= gap && Math.abs(points[count - 1] - y) <= gap) {
    line.smooth[count / 2 - 1] &&= smooth;
    return;
  }
  points.push(x, y);
  line.smooth.push(smooth);
}

function addCubic(line: Polyline, curve: number[], tolerance: number, exactEnds: boolean): void {
  const [x0, y0, x1, y1, x2, y2, x3, y3] = curve;
  const bend = Math.max(Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), Math.hypot(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3));
  // Wang's bound on the distance between a Bézier curve and its chords.
  const steps = clamp(Math.ceil(Math.sqrt((0.75 * bend) / tolerance)) || 1, 1, MOST_STEPS);
  const add = (t: number): void => {
    const [a, b, c, d] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    addPoint(line, a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3, t < 1, tolerance / 1000);
  };
  if (exactEnds && steps > 1) add(0.25 / steps);
  for (let step = 1; step < steps; step++) add(step / steps);
  if (exactEnds && steps > 1) add(1 - 0.25 / steps);
  add(1);
}

function close(line: Polyline, gap: number): void {
  const { points, smooth } = line;
  line.closed = true;
  const last = points.length - 2;
  if (last === 0 || Math.hypot(points[last] - points[0], points[last + 1] - points[1]) > gap) return;
  points.length = last;
  smooth.pop();
}

/**
 * Turns path data into straight lines. Like a browser, it keeps what comes before an error in the data.
 * `exactEnds` adds short chords at the ends of curves, so that flat caps and mitres point the right way.
 */
export function flattenPath(
  data: string,
  tolerance: number,
  exactEnds: boolean,
  budget: Budget,
): { lines: Polyline[]; damaged: boolean } {
  // The parser slows down sharply on long runs of numbers, so their length is checked first.
  for (const run of data.split(/[a-df-z]/i)) {
    if (run.length > 100_000) budget.check("shapeVertices", run.split(/[\s,-]+/).length / 2);
  }
  const path = svgpath(data);
  const lines: Polyline[] = [];
  let line: Polyline | undefined;
  let total = 0;
  path.abs().unshort().unarc();
  path.iterate((segment, _, x, y) => {
    const [command, ...values] = segment as [string, ...number[]];
    if (command === "M" || line?.closed) line = undefined;
    budget.check("shapeVertices", ++total);
    if (command === "M" || !Number.isFinite(values.reduce((sum, value) => sum + value, x + y))) return;
    if (!line) lines.push((line = { points: [x, y], smooth: [false], closed: false }));
    const before = line.smooth.length;
    const [a, b, c, d] = values;
    if (command === "L") addPoint(line, a, b, false, tolerance / 1000);
    else if (command === "H") addPoint(line, a, y, false, tolerance / 1000);
    else if (command === "V") addPoint(line, x, a, false, tolerance / 1000);
    else if (command === "C") addCubic(line, [x, y, ...values], tolerance, exactEnds);
    else if (command === "Q") {
      const controls = [(x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3];
      addCubic(line, [x, y, ...controls, c, d], tolerance, exactEnds);
    } else close(line, tolerance / 10);
    total += Math.max(0, line.smooth.length - before - 1);
  });
  budget.spend("vertices", total);
  return { lines, damaged: path.err !== "" && data.trim() !== "none" };
}
