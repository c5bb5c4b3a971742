import type { Style } from "./cascade.js";
import { BLACK, parseColor } from "./color.js";
import type { Paint, Pen, Polyline } from "./drawing.js";
import { lengthOf } from "./dash.js";
import { type Viewport, diagonalOf, parseLength } from "./numbers.js";

/** Splits `url(#id) fallback`. The id is missing where the address is outside the file. */
export function parseReference(value = ""): { id?: string; fallback: string } | undefined {
  const end = value.indexOf(")");
  if (!/^url\(/i.test(value) || end < 0) return undefined;
  const address = value.slice(4, end).replace(/["']/g, "").trim();
  return { id: address.startsWith("#") ? address.slice(1) : undefined, fallback: value.slice(end + 1).trim() };
}

export function flatPaint(value: string, opacity: number, style: Style): Paint | undefined {
  if (/^currentcolor$/i.test(value)) {
    return { color: style.color === undefined ? "currentColor" : (parseColor(style.color) ?? BLACK), opacity };
  }
  const color = parseColor(value);
  return color && { color, opacity };
}

/** `pathLength` is the length that the author claims for the lines, which dashes are measured against. */
export function penOf(style: Style, viewport: Viewport, lines: readonly Polyline[], pathLength?: string): Pen {
  const whole = diagonalOf(viewport);
  const claimed = parseLength(pathLength, 0) ?? 0;
  const unit = claimed > 0 ? lines.reduce((sum, line) => sum + lengthOf(line), 0) / claimed : 1;
  const dashes = (style["stroke-dasharray"] ?? "")
    .split(/[\s,]+/)
    .map((dash) => (parseLength(dash, whole) ?? -1) * unit);
  const dashed = dashes.every((dash) => dash >= 0) && dashes.some((dash) => dash > 0);
  const miterLimit = parseLength(style["stroke-miterlimit"], 0) ?? 0;
  return {
    width: parseLength(style["stroke-width"], whole) ?? 1,
    cap: style["stroke-linecap"] ?? "butt",
    join: style["stroke-linejoin"] ?? "miter",
    miterLimit: miterLimit >= 1 ? miterLimit : 4,
    dashes: !dashed ? [] : dashes.length % 2 === 0 ? dashes : dashes.concat(dashes),
    dashOffset: (parseLength(style["stroke-dashoffset"], whole) ?? 0) * unit,
  };
}

export function paintsStrokeFirst(style: Style): boolean {
  return /stroke|fill/.exec(style["paint-order"] ?? "")?.[0] === "stroke";
}
