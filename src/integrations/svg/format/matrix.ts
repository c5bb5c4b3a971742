import { type Viewport, parseLength, parseNumbers } from "./numbers.js";

/** An affine transform, in the order of SVG's `matrix(a b c d e f)`. */
export type Matrix = readonly [number, number, number, number, number, number];

export interface Box extends Viewport {
  readonly x: number;
  readonly y: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

/** Maps the unit square onto a box. */
export const ontoBox = ({ x, y, width, height }: Box): Matrix => [width, 0, 0, height, x, y];

/** The transform that applies the last one first. */
export function multiply(...matrices: Matrix[]): Matrix {
  return matrices.reduce(([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ]);
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix | undefined {
  const area = a * d - b * c;
  const inverse: Matrix = [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
  return inverse.every(Number.isFinite) ? inverse : undefined;
}

/** The most that a transform stretches any length. */
export const stretchOf = ([a, b, c, d]: Matrix): number => (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;

/** Transforms points given as x, y, x, y… */
export function transformPoints(points: readonly number[], [a, b, c, d, e, f]: Matrix): number[] {
  const moved: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    moved.push(a * points[at] + c * points[at + 1] + e, b * points[at] + d * points[at + 1] + f);
  }
  return moved;
}

export function boundsOf(lists: readonly ArrayLike<number>[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const points of lists) {
    for (let at = 0; at < points.length; at += 2) {
      left = Math.min(left, points[at]);
      right = Math.max(right, points[at]);
      top = Math.min(top, points[at + 1]);
      bottom = Math.max(bottom, points[at + 1]);
    }
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function cornersOf({ x, y, width, height }: Box): number[] {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

function transformNamed(name: string, values: number[]): Matrix | undefined {
  const [first, second, third] = values;
  const angle = (first * Math.PI) / 180;
  switch (name) {
    case "matrix":
      return values.length === 6 ? [first, second, third, values[3], values[4], values[5]] : undefined;
    case "translate":
    case "translatex":
      return translation(first, second ?? 0);
    case "translatey":
      return translation(0, first);
    case "scale":
      return [first, 0, 0, second ?? first, 0, 0];
    case "scalex":
      return [first, 0, 0, 1, 0, 0];
    case "scaley":
      return [1, 0, 0, first, 0, 0];
    case "skewx":
      return [1, 0, Math.tan(angle), 1, 0, 0];
    case "skewy":
      return [1, Math.tan(angle), 0, 1, 0, 0];
    case "rotate": {
      const [cos, sin, x, y] = [Math.cos(angle), Math.sin(angle), second ?? 0, third ?? 0];
      return multiply([cos, sin, -sin, cos, x, y], translation(-x, -y));
    }
  }
  return undefined;
}

/** A transform list, as an attribute or in CSS. An invalid one is ignored as a whole. */
export function parseTransform(text = "", viewport: Viewport): Matrix {
  let matrix = IDENTITY;
  for (const call of text.toLowerCase().split(")").slice(0, -1)) {
    const [head, list = ""] = call.split("(");
    const name = head.replace(",", "").trim();
    const values = (list.match(/[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[a-z%]*/g) ?? []).map((value, index) => {
      const side = index === 1 || name === "translatey" ? viewport.height : viewport.width;
      return parseLength(value, name.startsWith("scale") ? 1 : side) ?? NaN;
    });
    const step = transformNamed(name, values);
    if (!step?.every(Number.isFinite)) return IDENTITY;
    matrix = multiply(matrix, step);
  }
  return matrix;
}

/** The point of a box that `transform-origin` names. */
export function parseOrigin(text = "0 0", box: Box): [number, number] {
  const parts = text.trim().split(/\s+/);
  const [first, second = "center"] = parts;
  const [x, y] = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  const along = (part: string, whole: number): number => {
    return parseLength(part, whole) ?? (part === "center" ? whole / 2 : /right|bottom/.test(part) ? whole : 0);
  };
  return [box.x + along(x, box.width), box.y + along(y, box.height)];
}

export function parseViewBox(text: string | undefined): Box | undefined {
  const [x, y, width, height] = parseNumbers(text);
  return width > 0 && height > 0 && Number.isFinite(x + y + width + height) ? { x, y, width, height } : undefined;
}

/** Places a `viewBox` in a box as `preserveAspectRatio` asks. */
export function fitViewBox(viewBox: Box, into: Box, aspect = ""): Matrix {
  let [scaleX, scaleY] = [into.width / viewBox.width, into.height / viewBox.height];
  if (!aspect.includes("none")) scaleX = scaleY = (aspect.includes("slice") ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const x = into.x - viewBox.x * scaleX + (into.width - viewBox.width * scaleX) * share("x");
  const y = into.y - viewBox.y * scaleY + (into.height - viewBox.height * scaleY) * share("Y");
  return [scaleX, 0, 0, scaleY, x, y];
}
