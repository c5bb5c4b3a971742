import type { Color } from "../../../godot/values/index.js";
import { gradientOffset } from "../format/gradient.js";
import type { Mesh } from "../format/mesh.js";
import { clamp } from "../format/numbers.js";
import { PaintMode, RAMP_WIDTH } from "./material.js";
import type { Ramps } from "./ramps.js";

/** The engine's order of attributes: the colour in one word, then UV, CUSTOM0 and CUSTOM1 as floats. */
const WORDS = 11;

/** How a mesh is painted now. */
export interface Palette {
  /** For each layer, its colour as four bytes. */
  readonly colors: readonly number[];
  /** For each layer, whether that colour replaces its gradient. */
  readonly replaced: readonly boolean[];
}

export const vertexCount = ({ layerOf, rimSources }: Mesh): number => layerOf.length + rimSources.length;

export function paletteOf(mesh: Mesh, overrides: readonly (Color | undefined)[], currentColor: Color): Palette {
  const colors = mesh.layers.map(({ paint: { color, opacity } }, layer) => {
    const [red, green, blue, alpha] =
      overrides[layer]?.toArray() ?? (color === "currentColor" ? currentColor.toArray() : color);
    const byte = (channel: number): number => Math.round(clamp(channel, 0, 1) * 255);
    return byte(red) | (byte(green) << 8) | (byte(blue) << 16) | (byte(alpha * opacity) << 24);
  });
  return { colors, replaced: overrides.map((color) => color !== undefined) };
}

export function samePalette(a: Palette, b: Palette): boolean {
  return a.colors.every((color, layer) => color === b.colors[layer] && a.replaced[layer] === b.replaced[layer]);
}

/** Writes the solid points, multiplied by `scale`, and puts each rim vertex on its own. */
export function writePositions(into: Float32Array, { rimSources }: Mesh, points: Float32Array, scale: number): void {
  const solid = points.length;
  for (let at = 0; at < solid; at++) into[at] = points[at] * scale;
  for (let rim = 0; rim < rimSources.length; rim++) {
    const source = rimSources[rim] * 2;
    into[solid + rim * 2] = into[source];
    into[solid + rim * 2 + 1] = into[source + 1];
  }
}

export const attributeBuffer = (mesh: Mesh): Uint8Array => new Uint8Array(vertexCount(mesh) * WORDS * 4);

/** UV follows gradients from vertex to vertex, so that a material of the user's own still shows them roughly. */
export function writeAttributes(into: Uint8Array, mesh: Mesh, ramps: Ramps, { colors, replaced }: Palette): void {
  const { layers, layerOf, points, edges, rimSources } = mesh;
  const words = new Int32Array(into.buffer);
  const floats = new Float32Array(into.buffer);
  const gradients = layers.map((layer, index) => (replaced[index] ? undefined : layer.paint.gradient));
  const rows = gradients.map((gradient) => ramps.rowOf(gradient));
  for (let vertex = 0, at = 0; at < words.length; vertex++, at += WORDS) {
    const onRim = vertex >= layerOf.length;
    const source = onRim ? rimSources[vertex - layerOf.length] : vertex;
    const layer = layerOf[source];
    const gradient = gradients[layer];
    words[at] = onRim ? colors[layer] & 0xffffff : colors[layer];
    floats[at + 1] = 0.5;
    floats[at + 2] = rows[layer];
    floats[at + 3] = edges[source * 3];
    floats[at + 4] = edges[source * 3 + 1];
    floats[at + 5] = onRim ? -edges[source * 3 + 2] : edges[source * 3 + 2];
    floats[at + 6] = gradient ? PaintMode[gradient.spread] + (gradient.focus ? PaintMode.radial : 0) : PaintMode.flat;
    if (!gradient) continue;
    const [a, b, c, d, e, f] = gradient.toUnit;
    const x = (floats[at + 7] = a * points[source * 2] + c * points[source * 2 + 1] + e);
    const y = (floats[at + 8] = b * points[source * 2] + d * points[source * 2 + 1] + f);
    floats[at + 9] = gradient.focus?.x ?? 0;
    floats[at + 10] = gradient.focus?.radius ?? 0;
    floats[at + 1] = clamp(gradientOffset(gradient, x, y), 0.5 / RAMP_WIDTH, 1 - 0.5 / RAMP_WIDTH);
  }
}
