import { Image, ImageTexture } from "../../../godot/index.js";
import type { Gradient, GradientStop } from "../format/drawing.js";
import { colorAt } from "../format/gradient.js";
import { Budget } from "../format/limits.js";
import type { PaintedTriangles } from "../format/mesh.js";
import { RAMP_WIDTH } from "./material.js";

/** A texture with a row of colours for each gradient, below a white one for flat paint. */
export class Ramps {
  readonly texture: ImageTexture | null = null;
  private readonly rows = new Map<readonly GradientStop[], number>();
  private readonly height: number;

  constructor(layers: readonly PaintedTriangles[], source: string) {
    const byContent = new Map<string, number>();
    const distinct: (readonly GradientStop[])[] = [];
    for (const { paint } of layers) {
      const stops = paint.gradient?.stops;
      if (!stops || this.rows.has(stops)) continue;
      const content = JSON.stringify(stops);
      const row = byContent.get(content) ?? distinct.push(stops);
      byContent.set(content, row);
      this.rows.set(stops, row);
    }
    new Budget(source).check("gradients", distinct.length);
    this.height = distinct.length + 1;
    if (distinct.length === 0) return;
    const pixels = new Uint8Array(RAMP_WIDTH * this.height * 4).fill(255);
    distinct.forEach((stops, index) => {
      for (let column = 0; column < RAMP_WIDTH; column++) {
        // The first column also stands for all that lies before the gradient.
        const color = colorAt(stops, column === 0 ? -1 : column / (RAMP_WIDTH - 1));
        pixels.set(
          color.map((channel) => Math.round(channel * 255)),
          ((index + 1) * RAMP_WIDTH + column) * 4,
        );
      }
    });
    this.texture = ImageTexture.createFromImage(Image.createFromData(RAMP_WIDTH, this.height, false, "rgba8", pixels));
  }

  /** The texture's v coordinate for a gradient, or for flat paint. */
  rowOf(gradient: Gradient | undefined): number {
    return (((gradient && this.rows.get(gradient.stops)) ?? 0) + 0.5) / this.height;
  }
}
