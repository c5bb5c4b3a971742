import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { colorAt, gradientOffset } from "../../../src/integrations/svg/format/gradient.js";
import { parseSvg, triangulateDrawing } from "../../../src/integrations/svg/format/index.js";

export const fixtures = path.join(import.meta.dirname, "fixtures");
export const fixtureNames = readdirSync(fixtures).filter((name) => name.endsWith(".svg"));
export const readFixture = (name) => readFileSync(path.join(fixtures, name));

/** A file of 100 by 100 units. */
export const svg = (body, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`;

export const parse = (file) => parseSvg(typeof file === "string" ? Buffer.from(file) : file, "res://art.svg");
export const layersOf = (file, outline?) => triangulateDrawing(parse(file), outline);

export function* trianglesOf({ points, indices }) {
  for (let at = 0; at < indices.length; at += 3) {
    yield [0, 1, 2].flatMap((corner) => [points[indices[at + corner] * 2], points[indices[at + corner] * 2 + 1]]);
  }
}

const side = (ax, ay, bx, by, x, y) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);

/** The area of some triangles, in the units of a file of 100 by 100. Overlaps count twice. */
export function areaOf(...layers) {
  return layers.flatMap((layer) => [...trianglesOf(layer)]).reduce((sum, t) => sum + Math.abs(side(...t)) * 5000, 0);
}

/** How many triangles of a layer cover a point of a file of 100 by 100. */
export function coverAt(layer, fileX, fileY) {
  const [x, y] = [fileX / 100 - 0.5 + 1.3e-6, fileY / 100 - 0.5 + 0.7e-6];
  return [...trianglesOf(layer)].filter(([ax, ay, bx, by, cx, cy]) => {
    return side(ax, ay, bx, by, x, y) > 0 && side(bx, by, cx, cy, x, y) > 0 && side(cx, cy, ax, ay, x, y) > 0;
  }).length;
}

/** The colour at a point of a file of 100 by 100, over white, as a hex code. */
export function colorOf(layers, x, y) {
  let seen = [1, 1, 1];
  for (const layer of layers) {
    const { gradient, opacity } = layer.paint;
    let color = layer.paint.color === "currentColor" ? [0, 0, 0, 1] : layer.paint.color;
    if (gradient) {
      const [a, b, c, d, e, f] = gradient.toUnit;
      const [u, v] = [x / 100 - 0.5, y / 100 - 0.5];
      color = colorAt(gradient.stops, gradientOffset(gradient, a * u + c * v + e, b * u + d * v + f));
    }
    for (let left = coverAt(layer, x, y); left > 0; left--) {
      seen = seen.map((under, channel) => under + (color[channel] - under) * color[3] * opacity);
    }
  }
  return `#${seen
    .map((value) =>
      Math.round(value * 255 + 0.01)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}
