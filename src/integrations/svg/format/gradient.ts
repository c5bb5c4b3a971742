import type { Cascade } from "./cascade.js";
import { BLACK, type Rgba, parseColor } from "./color.js";
import type { Gradient, GradientStop, Paint } from "./drawing.js";
import { SVG_LIMITS } from "./limits.js";
import { type Box, type Matrix, IDENTITY, invert, multiply, ontoBox, parseTransform } from "./matrix.js";
import { type Viewport, clamp, diagonalOf, parseLength, parseOpacity } from "./numbers.js";
import type { XmlElement } from "./xml.js";

/** Where a gradient is used. */
export interface Placement {
  readonly matrix: Matrix;
  readonly viewport: Viewport;
  readonly bounds: Box;
}

export const isGradient = (element: XmlElement): boolean => /^(linear|radial)Gradient$/.test(element.name);

/** Reads gradients, following the `href` by which one borrows stops and attributes from another. */
export class Gradients {
  private readonly stops = new Map<XmlElement, GradientStop[]>();

  constructor(
    private readonly byId: ReadonlyMap<string, XmlElement>,
    private readonly cascade: Cascade,
  ) {}

  paintOf(element: XmlElement, opacity: number, { matrix, viewport, bounds }: Placement): Paint | undefined {
    const chain = this.chainOf(element);
    const attribute = (name: string): string | undefined => {
      return chain.find((link) => link.attributes[name] !== undefined)?.attributes[name];
    };
    const owner = chain.find((link) => link.children.some((child) => child.name === "stop"));
    if (!owner) return undefined;
    const stops = this.stopsOf(owner);
    const inUserSpace = attribute("gradientUnits") === "userSpaceOnUse";
    const whole = inUserSpace ? viewport : { width: 1, height: 1 };
    const length = (name: string, side: number, share: number): number => {
      return parseLength(attribute(name), side) ?? share * side;
    };
    const units = inUserSpace ? IDENTITY : ontoBox(bounds);
    const toDrawing = multiply(matrix, units, parseTransform(attribute("gradientTransform"), whole));
    if (!invert(toDrawing)) return undefined;

    let frame: Matrix;
    let focus: Gradient["focus"];
    if (element.name === "linearGradient") {
      const [x, y] = [length("x1", whole.width, 0), length("y1", whole.height, 0)];
      const [dx, dy] = [length("x2", whole.width, 1) - x, length("y2", whole.height, 0) - y];
      frame = [dx, dy, -dy, dx, x, y];
    } else {
      const [x, y] = [length("cx", whole.width, 0.5), length("cy", whole.height, 0.5)];
      const radius = Math.max(0, length("r", diagonalOf(whole), 0.5));
      const dx = (parseLength(attribute("fx"), whole.width) ?? x) - x;
      const dy = (parseLength(attribute("fy"), whole.height) ?? y) - y;
      const angle = Math.atan2(dy, dx);
      const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      const inner = clamp(length("fr", diagonalOf(whole), 0) / radius, 0, 0.99);
      frame = [cos, sin, -sin, cos, x, y];
      focus = { x: Math.min(Math.hypot(dx, dy) / radius, 0.999 * (1 - inner)), radius: inner };
    }
    const toUnit = invert(multiply(toDrawing, frame));
    if (!toUnit || stops.length === 1) return { color: stops[stops.length - 1].color, opacity };
    const method = attribute("spreadMethod");
    const spread = method === "reflect" || method === "repeat" ? method : "pad";
    return { color: [1, 1, 1, 1], opacity, gradient: { stops, spread, toUnit, focus } };
  }

  private chainOf(element: XmlElement): XmlElement[] {
    const chain = [element];
    while (chain.length < SVG_LIMITS.depth) {
      const href = chain[chain.length - 1].attributes.href;
      const next = href?.startsWith("#") ? this.byId.get(href.slice(1)) : undefined;
      if (!next || !isGradient(next) || chain.includes(next)) break;
      chain.push(next);
    }
    return chain;
  }

  private stopsOf(owner: XmlElement): GradientStop[] {
    let stops = this.stops.get(owner);
    if (stops) return stops;
    const inherited = this.cascade.styleInPlace(owner);
    let offset = 0;
    stops = owner.children
      .filter((child) => child.name === "stop")
      .map((stop) => {
        const style = this.cascade.styleOf(stop, inherited);
        const written = /^currentcolor$/i.test(style["stop-color"] ?? "") ? style.color : style["stop-color"];
        const [red, green, blue, alpha] = parseColor(written ?? "") ?? BLACK;
        offset = clamp(parseLength(stop.attributes.offset, 1) ?? 0, offset, 1);
        return { offset, color: [red, green, blue, alpha * parseOpacity(style["stop-opacity"])] };
      });
    this.stops.set(owner, stops);
    return stops;
  }
}

/** How far along a gradient a point of its unit space lies, before the spread is applied. */
export function gradientOffset({ focus }: Gradient, x: number, y: number): number {
  if (!focus) return x;
  const [dx, growth] = [x - focus.x, 1 - focus.radius];
  const a = focus.x * focus.x - growth * growth;
  const b = focus.radius * growth - dx * focus.x;
  const c = dx * dx + y * y - focus.radius * focus.radius;
  return (b - Math.sqrt(Math.max(0, b * b - a * c))) / a;
}

export function colorAt(stops: readonly GradientStop[], offset: number): Rgba {
  const index = stops.findIndex((stop) => stop.offset > offset);
  if (index <= 0) return stops[index === 0 ? 0 : stops.length - 1].color;
  const [from, to] = [stops[index - 1], stops[index]];
  const share = (offset - from.offset) / (to.offset - from.offset);
  const mix = (channel: number): number => from.color[channel] + (to.color[channel] - from.color[channel]) * share;
  return [mix(0), mix(1), mix(2), mix(3)];
}
