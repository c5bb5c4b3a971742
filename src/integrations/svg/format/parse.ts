import type { Drawing } from "./drawing.js";
import { Budget } from "./limits.js";
import { type Box, IDENTITY, fitViewBox, parseViewBox } from "./matrix.js";
import { parseLength } from "./numbers.js";
import { Reader, boundsIn } from "./reader.js";
import { type XmlDocument, parseXml } from "./xml.js";

/** A file that states no size is as large as what it draws. */
function measure(document: XmlDocument, source: string): Box {
  const context = { style: {}, matrix: IDENTITY, viewport: { width: 300, height: 150 }, pixel: 1, clipping: false };
  const { x, y, width, height } = boundsIn(
    new Reader(document, new Budget(source)).read(document.root, context),
    IDENTITY,
  );
  return { x: 0, y: 0, width: Math.max(1, x + width), height: Math.max(1, y + height) };
}

/** Reads an `.svg` or `.svgz` file. `source` names it in errors. */
export function parseSvg(bytes: Uint8Array, source: string): Drawing {
  const budget = new Budget(source);
  const document = parseXml(bytes, budget);
  const { attributes } = document.root;
  // A percentage has nothing to refer to here, so it counts as missing.
  const [statedWidth, statedHeight] = [attributes.width, attributes.height].map((side) => {
    return Math.max(0, parseLength(side, 0) ?? 0);
  });
  const stated = statedWidth && statedHeight ? { x: 0, y: 0, width: statedWidth, height: statedHeight } : undefined;
  const viewBox = parseViewBox(attributes.viewBox) ?? stated ?? measure(document, source);
  const page = stated ?? viewBox;
  const pixel = 1 / Math.max(page.width, page.height);
  const [width, height] = [page.width * pixel, page.height * pixel];
  if (!(width > 0 && height > 0 && width + height < 3))
    throw new Error(`${source}: the drawing's size is out of range.`);
  const matrix = fitViewBox(viewBox, { x: -width / 2, y: -height / 2, width, height }, attributes.preserveAspectRatio);
  const reader = new Reader(document, budget);
  const items = reader.read(document.root, { style: {}, matrix, viewport: viewBox, pixel, clipping: false });
  return { source, width, height, items, unsupported: [...reader.unsupported] };
}
