import { type Bindable, read } from "../../../reactive/index.js";
import { clamp } from "../format/numbers.js";
import { hash } from "../format/shards.js";
import { type Options, type SVGEffect, TAU, numbers, withNeeds } from "./effect.js";

/** From 0, where the drawing is whole, to 1. */
type Progress = { readonly progress: Bindable<number> };

export type ExplodeOptions = Progress & Options<"scale">;
export type ScatterOptions = ExplodeOptions & { readonly rotate?: Bindable<number> | Bindable<boolean> };
export type MeltOptions = ExplodeOptions & Options<"waviness">;

/** How a piece moves: by x and y, and about its own centre by an angle. */
type Motion = (piece: number, centerX: number, centerY: number) => [x: number, y: number, angle: number];

function movePieces(points: Float32Array, pieceOf: ArrayLike<number>, motion: Motion): void {
  const sums: { x: number; y: number; count: number }[] = [];
  for (let vertex = 0; vertex < pieceOf.length; vertex++) {
    const sum = (sums[pieceOf[vertex]] ??= { x: 0, y: 0, count: 0 });
    sum.x += points[vertex * 2];
    sum.y += points[vertex * 2 + 1];
    sum.count++;
  }
  const moves = sums.map((sum, piece) => {
    const [centerX, centerY] = [sum.x / sum.count, sum.y / sum.count];
    const [x, y, angle] = motion(piece, centerX, centerY);
    return { centerX, centerY, x, y, cos: Math.cos(angle), sin: Math.sin(angle) };
  });
  for (let vertex = 0; vertex < pieceOf.length; vertex++) {
    const { centerX, centerY, x, y, cos, sin } = moves[pieceOf[vertex]];
    const dx = points[vertex * 2] - centerX;
    const dy = points[vertex * 2 + 1] - centerY;
    points[vertex * 2] = centerX + x + dx * cos - dy * sin;
    points[vertex * 2 + 1] = centerY + y + dx * sin + dy * cos;
  }
}

/** Bursts into shards, which fly straight out by about `scale` (1) times the sprite's size. */
export function SVGExplode(options: ExplodeOptions): SVGEffect {
  const values = numbers("explode", options, { progress: 0, scale: 1 });
  return withNeeds({ detail: "shards" }, (frame) => {
    const { progress, scale } = values();
    if (progress <= 0) return;
    movePieces(frame.points, frame.shardOf, (shard, x, y) => {
      const distance = Math.min(1, progress) * scale * frame.size * (0.6 + 0.4 * hash(shard, 2));
      const heading = Math.atan2(y, x);
      return [Math.cos(heading) * distance, Math.sin(heading) * distance, 0];
    });
  });
}

/**
 * Throws each element its own way, by up to `scale` (1) times the sprite's size, turning it by up to `rotate`
 * (1, or `true`) half turns. A drawing of one element scatters in shards.
 */
export function SVGScatter(options: ScatterOptions): SVGEffect {
  const values = numbers("scatter", options, { progress: 0, scale: 1 }, ["rotate"]);
  return withNeeds({ detail: "shards" }, (frame) => {
    const { progress, scale } = values();
    if (progress <= 0) return;
    const { points, elementOf, shardOf, size } = frame;
    const done = Math.min(1, progress);
    const turns = Number(read<number | boolean>(options.rotate ?? 1));
    const single = elementOf[0] === elementOf[elementOf.length - 1];
    movePieces(points, single ? shardOf : elementOf, (piece) => {
      // Steps of the golden angle keep neighbours apart.
      const heading = piece * 2.4 + 1;
      const distance = done * scale * size * (0.4 + 0.6 * hash(piece, 3));
      const angle = done * turns * Math.PI * (piece % 2 ? 1 : -1) * (0.3 + 0.7 * hash(piece, 4));
      return [Math.cos(heading) * distance, Math.sin(heading) * distance, angle];
    });
  });
}

/** Sinks into a puddle at its foot. `scale` (1) is how far it sinks, and `waviness` (1) how unevenly. */
export function SVGMelt(options: MeltOptions): SVGEffect {
  const values = numbers("melt", options, { progress: 0, scale: 1, waviness: 1 });
  return (frame) => {
    const { progress, scale, waviness } = values();
    if (progress <= 0) return;
    const { points, size } = frame;
    const done = Math.min(1, progress);
    let floor = -Infinity;
    for (let at = 1; at < points.length; at += 2) floor = Math.max(floor, points[at]);
    for (let at = 0; at < points.length; at += 2) {
      const across = (points[at] / size) * TAU;
      const drip = 0.6 * Math.sin(across * 2.1 + 1) + 0.4 * Math.sin(across * 3.7);
      const sunk = clamp(done * scale * (0.9 + drip * waviness * (0.5 - 0.45 * done)), 0, 1);
      const height = floor - points[at + 1];
      points[at] *= 1 + 0.5 * done * Math.max(0, 1 - (height * (1 - sunk)) / size);
      points[at + 1] += height * sunk;
    }
  };
}
