import { dashLine } from "./dash.js";
import type { Pen, Polyline } from "./drawing.js";
import type { Budget } from "./limits.js";
import { clamp } from "./numbers.js";
import { reversePoints } from "./rings.js";

/** Traces along one side of a line and back along the other. */
class Tracer {
  ring: number[] = [];
  private readonly radius: number;
  /** The angle that one chord of a round join or cap may span. */
  private readonly arcStep: number;

  constructor(
    private readonly pen: Pen,
    tolerance: number,
  ) {
    this.radius = pen.width / 2;
    this.arcStep = clamp(2 * Math.acos(Math.max(0, 1 - tolerance / this.radius)), Math.PI / 128, Math.PI / 4);
  }

  /** The side on the left of travel, as seen on screen, and for an open line the cap at its end. */
  side({ points, smooth, closed }: Polyline): void {
    const count = smooth.length;
    for (let index = closed ? 0 : 1; index < count; index++) {
      const [before, after] = [((index + count - 1) % count) * 2, ((index + 1) % count) * 2];
      const [x, y] = [points[index * 2], points[index * 2 + 1]];
      const [inX, inY, outX, outY] = [
        x - points[before],
        y - points[before + 1],
        points[after] - x,
        points[after + 1] - y,
      ];
      const heading = Math.atan2(inY, inX);
      if (!closed && index === count - 1) return this.cap(x, y, heading);
      // A full reversal goes round the outside on both sides, whatever the sign of its zero.
      const turn = Math.atan2(inX * outY - inY * outX || 0, inX * outX + inY * outY);
      const room = Math.min(Math.hypot(inX, inY), Math.hypot(outX, outY)) / 2;
      this.join(x, y, heading - Math.PI / 2, turn, room, smooth[index] ? "round" : this.pen.join);
    }
  }

  cap(x: number, y: number, heading: number): void {
    const normal = heading - Math.PI / 2;
    if (this.pen.cap === "round") return this.arc(x, y, normal, Math.PI);
    const reach = this.pen.cap === "square" ? this.radius : 0;
    const [endX, endY] = [x + Math.cos(heading) * reach, y + Math.sin(heading) * reach];
    this.add(endX, endY, normal);
    this.add(endX, endY, normal + Math.PI);
  }

  private join(x: number, y: number, normal: number, turn: number, room: number, join: string): void {
    const miter = 1 / Math.cos(turn / 2);
    const meets =
      turn < 0
        ? this.radius * Math.tan(-turn / 2) <= room && this.radius * Math.sin(-turn) <= room * 2
        : turn < this.arcStep || (join !== "round" && join !== "bevel" && miter <= this.pen.miterLimit);
    if (meets) return this.add(x, y, normal + turn / 2, miter);
    if (turn > 0 && join === "round") return this.arc(x, y, normal, turn);
    this.add(x, y, normal);
    // Passing through the point itself keeps the winding positive where the inner side folds over.
    if (turn < 0) this.ring.push(x, y);
    this.add(x, y, normal + turn);
  }

  private arc(x: number, y: number, from: number, angle: number): void {
    const steps = Math.ceil(angle / this.arcStep);
    for (let step = 0; step <= steps; step++) this.add(x, y, from + (angle * step) / steps);
  }

  private add(x: number, y: number, angle: number, reach = 1): void {
    this.ring.push(x + Math.cos(angle) * this.radius * reach, y + Math.sin(angle) * this.radius * reach);
  }
}

/** Rings that overlap one another, and whose non-zero fill is the stroke of some lines. */
export function strokeRings(lines: readonly Polyline[], pen: Pen, tolerance: number, budget: Budget): number[][] {
  const tracer = new Tracer(pen, tolerance);
  const rings: number[][] = [];
  let total = 0;
  const finishRing = (): void => {
    budget.check("shapeVertices", (total += tracer.ring.length / 2));
    rings.push(tracer.ring);
    tracer.ring = [];
  };
  for (const line of lines) {
    for (const piece of dashLine(line, pen, tolerance / 1000, budget)) {
      const { points, smooth, closed } = piece;
      if (smooth.length === 1) {
        tracer.cap(points[0], points[1], 0);
        tracer.cap(points[0], points[1], Math.PI);
      } else {
        tracer.side(piece);
        if (closed) finishRing();
        tracer.side({ points: reversePoints(points), smooth: [...smooth].reverse(), closed });
      }
      finishRing();
    }
  }
  return rings;
}
