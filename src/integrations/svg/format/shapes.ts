import { type Viewport, diagonalOf, parseLength, parseNumbers } from "./numbers.js";
import type { XmlElement } from "./xml.js";

function ellipse(x: number, y: number, rx: number, ry: number): string {
  if (rx <= 0 || ry <= 0) return "";
  const arc = `A${rx} ${ry} 0 0 1`;
  return `M${x + rx} ${y}${arc} ${x} ${y + ry}${arc} ${x - rx} ${y}${arc} ${x} ${y - ry}${arc} ${x + rx} ${y}Z`;
}

function rectangle(x: number, y: number, width: number, height: number, radii: [number, number]): string {
  if (width <= 0 || height <= 0) return "";
  const [right, bottom] = [x + width, y + height];
  const [rx, ry] = [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  if (rx <= 0 || ry <= 0) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  const arc = `A${rx} ${ry} 0 0 1`;
  const upper = `M${x + rx} ${y}H${right - rx}${arc} ${right} ${y + ry}V${bottom - ry}${arc} ${right - rx} ${bottom}`;
  return `${upper}H${x + rx}${arc} ${x} ${bottom - ry}V${y + ry}${arc} ${x + rx} ${y}Z`;
}

/** The path data of a path or a basic shape, and `undefined` for any other element. */
export function pathDataOf({ name, attributes }: XmlElement, viewport: Viewport): string | undefined {
  const across = (key: string): number => parseLength(attributes[key], viewport.width) ?? 0;
  const down = (key: string): number => parseLength(attributes[key], viewport.height) ?? 0;
  const radii = (): [number, number] => {
    const [rx, ry] = [parseLength(attributes.rx, viewport.width), parseLength(attributes.ry, viewport.height)];
    return [rx ?? ry ?? 0, ry ?? rx ?? 0];
  };
  switch (name) {
    case "path":
      return attributes.d ?? "";
    case "rect":
      return rectangle(across("x"), down("y"), across("width"), down("height"), radii());
    case "circle": {
      const radius = parseLength(attributes.r, diagonalOf(viewport)) ?? 0;
      return ellipse(across("cx"), down("cy"), radius, radius);
    }
    case "ellipse":
      return ellipse(across("cx"), down("cy"), ...radii());
    case "line":
      return `M${across("x1")} ${down("y1")}L${across("x2")} ${down("y2")}`;
    case "polyline":
    case "polygon": {
      const numbers = parseNumbers(attributes.points);
      let data = "";
      for (let at = 0; at + 1 < numbers.length; at += 2) data += `${at ? "L" : "M"}${numbers[at]} ${numbers[at + 1]}`;
      return data && name === "polygon" ? `${data}Z` : data;
    }
  }
  return undefined;
}
