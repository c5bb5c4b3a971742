import type { Outline } from "../../../dialog/internal.js";
import { BOX, type Spot, WIDTH, layOut } from "./layout.js";

const LONGEST_LABEL = 15;
const BOW = 26;

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Array<Node | string>
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** A way down leaves at the bottom. A way back or across bows out, so that it does not hide behind one that goes down. */
function curve(from: Spot, to: Spot): string {
  const { width, height } = BOX;
  if (to.y > from.y) {
    const [x1, y1, x2] = [from.x + width / 2, from.y + height, to.x + width / 2];
    const bow = to.y - y1 > 2 * height && x1 === x2 ? -width : 0;
    return `M${x1} ${y1} C${x1 + bow} ${y1 + BOW} ${x2 + bow} ${to.y - BOW} ${x2} ${to.y}`;
  }
  if (to.y === from.y) {
    const [x1, x2, y] = [from.x + width * 0.85, to.x + width * 0.65, from.y + height];
    return `M${x1} ${y} C${x1} ${y + BOW} ${x2} ${y + BOW} ${x2} ${y}`;
  }
  const [x1, x2, y2] = [from.x + width * 0.85, to.x + width, to.y + height / 2];
  return `M${x1} ${from.y} C${x1 + BOW} ${from.y - BOW} ${x2 + BOW} ${y2} ${x2} ${y2}`;
}

function box(name: string, { x, y }: Spot): SVGElement {
  const label = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
  return shape(
    "g",
    { class: "step", "data-node": name },
    shape("title", {}, name),
    shape("rect", { x, y, rx: 5, ...BOX }),
    shape("text", { x: x + BOX.width / 2, y: y + BOX.height / 2 }, label),
  );
}

export function drawGraph(names: readonly string[], links: Outline["links"]): SVGElement {
  const spots = layOut(names, links);
  const distinct = new Map(links.map((link) => [JSON.stringify(link), link]));
  const ways = [...distinct.values()].flatMap(({ from, to, kind }) => {
    const [start, end] = [spots.get(from), spots.get(to)];
    return start && end ? shape("path", { class: `way ${kind}`, d: curve(start, end), "marker-end": "url(#tip)" }) : [];
  });
  const tip = shape(
    "marker",
    { id: "tip", refX: 6, refY: 3, markerWidth: 6, markerHeight: 6, orient: "auto" },
    shape("path", { d: "M0 0L6 3L0 6z" }),
  );
  const height = Math.max(0, ...[...spots.values()].map(({ y }) => y)) + BOX.height + BOW;
  return shape(
    "svg",
    { width: WIDTH, height, role: "img", "aria-label": "The dialog's graph" },
    tip,
    ...ways,
    ...[...spots].map(([name, spot]) => box(name, spot)),
  );
}
