import { Cascade, type Style } from "./cascade.js";
import { BLACK } from "./color.js";
import { type Clip, type Item, type Paint, type Shape, TOLERANCE } from "./drawing.js";
import { flattenPath } from "./flatten.js";
import { Gradients, type Placement, isGradient } from "./gradient.js";
import type { Budget } from "./limits.js";
import {
  IDENTITY,
  boundsOf,
  cornersOf,
  fitViewBox,
  invert,
  multiply,
  ontoBox,
  parseOrigin,
  parseTransform,
  parseViewBox,
  stretchOf,
  transformPoints,
  translation,
  type Box,
  type Matrix,
} from "./matrix.js";
import { type Viewport, parseLength, parseOpacity } from "./numbers.js";
import { flatPaint, paintsStrokeFirst, parseReference, penOf } from "./painting.js";
import { pathDataOf } from "./shapes.js";
import type { XmlDocument, XmlElement } from "./xml.js";

/** What an element takes from those around it. */
export interface Context {
  readonly style: Style;
  readonly matrix: Matrix;
  readonly viewport: Viewport;
  /** The size of one of the file's pixels in the drawing, which a non-scaling stroke is measured in. */
  readonly pixel: number;
  /** In a clip path only outlines count, not paint. */
  readonly clipping: boolean;
}

const NOT_DRAWN = /* @__PURE__ */ new Map([
  ["text", "text"],
  ["flowRoot", "text"],
  ["image", "images"],
  ["foreignObject", "foreign objects"],
]);

const isSet = (value: string | undefined): boolean => value !== undefined && value !== "none";

/** The box around the outlines of some items, in the space that `matrix` maps to the drawing. */
export function boundsIn(items: readonly Item[], matrix: Matrix): Box {
  const inverse = invert(matrix) ?? IDENTITY;
  const outlines = (item: Item): number[][] => {
    if ("items" in item) return item.items.flatMap(outlines);
    return item.lines.map((line) => transformPoints(line.points, multiply(inverse, item.matrix)));
  };
  return boundsOf(items.flatMap(outlines));
}

function boxClip(box: Box, matrix: Matrix): Clip {
  const lines = [{ points: cornersOf(box), smooth: [false, false, false, false], closed: true }];
  const [fill, pen] = [{ color: BLACK, opacity: 1 }, penOf({}, box, [])];
  return { items: [{ lines, matrix, fill, pen, rule: "nonzero", strokeFirst: false }], luminance: false };
}

/** Walks a document's elements and turns them into shapes and groups. */
export class Reader {
  readonly unsupported = new Set<string>();
  private readonly cascade: Cascade;
  private readonly gradients: Gradients;
  private readonly entered = new Set<XmlElement>();

  constructor(
    private readonly document: XmlDocument,
    private readonly budget: Budget,
  ) {
    this.cascade = new Cascade(document.css, budget);
    this.gradients = new Gradients(document.byId, this.cascade);
  }

  /** `use` is the element that refers to this one, if any. */
  read(element: XmlElement, outer: Context, use?: XmlElement): Item[] {
    return this.enter(element, () => {
      const style = this.cascade.styleOf(element, outer.style);
      const values = [...Object.values(element.attributes), ...Object.values(style)];
      this.budget.spend(
        "characters",
        values.reduce((sum, value) => sum + (value?.length ?? 0), 0),
      );
      if (style.display === "none" && element.name !== "symbol") return [];
      const matrix = multiply(outer.matrix, this.transformOf(element, { ...outer, style }));
      if (!invert(matrix)) return [];
      const context = { ...outer, style, matrix };
      const items = this.contentOf(element, context, use);
      if (items.length === 0) return [];
      if (isSet(style.filter)) this.unsupported.add("filters");
      if ((style["mix-blend-mode"] ?? "normal") !== "normal") this.unsupported.add("blend modes");
      const placed = element.name === "use" ? { ...context, matrix: this.usePlace(element, context) } : context;
      const clips = [style["clip-path"], style.mask].flatMap((value) => this.clipsOf(value, items, placed));
      const opacity = outer.clipping ? 1 : parseOpacity(style.opacity);
      return opacity === 1 && clips.length === 0 ? items : [{ items, opacity, clips }];
    });
  }

  private enter<T>(element: XmlElement, read: () => T[]): T[] {
    if (this.entered.has(element)) {
      this.unsupported.add(`a reference cycle through <${element.name} id="${element.attributes.id ?? ""}">`);
      return [];
    }
    this.budget.spend("elements");
    this.budget.check("depth", this.entered.add(element).size);
    const result = read();
    this.entered.delete(element);
    return result;
  }

  private childrenOf(element: XmlElement, context: Context): Item[] {
    return element.children.flatMap((child) => this.read(child, context));
  }

  private lookUp(id: string | undefined): XmlElement | undefined {
    const target = id === undefined ? undefined : this.document.byId.get(id);
    if (!target) this.unsupported.add(id === undefined ? "references to other files" : `the missing "#${id}"`);
    return target;
  }

  private transformOf(element: XmlElement, context: Context): Matrix {
    const { style, viewport, matrix } = context;
    if (!isSet(style.transform)) return IDENTITY;
    const ownBox = style["transform-box"] === "fill-box";
    const box = ownBox ? boundsIn(this.contentOf(element, context), matrix) : { ...viewport, x: 0, y: 0 };
    const [x, y] = parseOrigin(style["transform-origin"], box);
    return multiply(translation(x, y), parseTransform(style.transform, box), translation(-x, -y));
  }

  private contentOf(element: XmlElement, context: Context, use?: XmlElement): Item[] {
    const { name, attributes } = element;
    if (name === "g" || name === "a" || !element.parent) return this.childrenOf(element, context);
    if (name === "svg" || (name === "symbol" && use)) return this.viewportOf(element, context, use);
    if (name === "switch") {
      const chosen = element.children.find(({ name, attributes: { requiredExtensions, systemLanguage = "en" } }) => {
        return !/^(title|desc|metadata)$/.test(name) && !requiredExtensions && /\ben\b/.test(systemLanguage);
      });
      return chosen ? this.read(chosen, context) : [];
    }
    if (name === "use") {
      const { href = "#" } = attributes;
      const target = this.lookUp(href.startsWith("#") ? href.slice(1) : undefined);
      return target ? this.read(target, { ...context, matrix: this.usePlace(element, context) }, element) : [];
    }
    if (context.style.visibility === "hidden" || context.style.visibility === "collapse") return [];
    const feature = NOT_DRAWN.get(name);
    if (feature) this.unsupported.add(feature);
    const data = pathDataOf(element, context.viewport);
    return data ? this.shapeOf(element, data, context) : [];
  }

  private usePlace({ attributes }: XmlElement, { matrix, viewport }: Context): Matrix {
    const [x, y] = [parseLength(attributes.x, viewport.width), parseLength(attributes.y, viewport.height)];
    return multiply(matrix, translation(x ?? 0, y ?? 0));
  }

  private viewportOf(element: XmlElement, context: Context, use?: XmlElement): Item[] {
    const { attributes } = element;
    const { width, height } = context.viewport;
    const box = {
      x: parseLength(attributes.x, width) ?? 0,
      y: parseLength(attributes.y, height) ?? 0,
      width: parseLength(use?.attributes.width ?? attributes.width, width) ?? width,
      height: parseLength(use?.attributes.height ?? attributes.height, height) ?? height,
    };
    if (box.width <= 0 || box.height <= 0) return [];
    const viewBox = parseViewBox(attributes.viewBox);
    const fit = viewBox ? fitViewBox(viewBox, box, attributes.preserveAspectRatio) : translation(box.x, box.y);
    const inner = { ...context, matrix: multiply(context.matrix, fit), viewport: viewBox ?? box };
    const items = this.childrenOf(element, inner);
    if (context.style.overflow === "visible" || context.style.overflow === "auto") return items;
    return [{ items, opacity: 1, clips: [boxClip(box, context.matrix)] }];
  }

  private clipsOf(value: string | undefined, clipped: Item[], context: Context): Clip[] {
    if (!isSet(value)) return [];
    const reference = parseReference(value);
    if (!reference) this.unsupported.add("CSS clip shapes");
    const target = reference && this.lookUp(reference.id);
    if (target?.name !== "clipPath" && target?.name !== "mask") return [];
    const clipping = target.name === "clipPath";
    if (!clipping) this.unsupported.add("masks (cut with a hard edge)");
    return this.enter(target, () => {
      const style = this.cascade.styleInPlace(target);
      const relative = target.attributes[clipping ? "clipPathUnits" : "maskContentUnits"] === "objectBoundingBox";
      const units = relative ? ontoBox(boundsIn(clipped, context.matrix)) : IDENTITY;
      const matrix = multiply(context.matrix, parseTransform(style.transform, context.viewport), units);
      const items = this.childrenOf(target, { ...context, style, matrix, clipping });
      const luminance = !clipping && style["mask-type"] !== "alpha";
      return [{ items, luminance }, ...this.clipsOf(style["clip-path"], clipped, context)];
    });
  }

  private paintOf(property: "fill" | "stroke", style: Style, placement: Placement): Paint | undefined {
    const value = style[property] ?? (property === "fill" ? "black" : "none");
    const opacity = parseOpacity(style[`${property}-opacity`]);
    const reference = parseReference(value);
    const server = reference && this.lookUp(reference.id);
    if (server && isGradient(server)) return this.gradients.paintOf(server, opacity, placement);
    if (server) this.unsupported.add(server.name === "pattern" ? "patterns" : `<${server.name}> paint`);
    return flatPaint(reference?.fallback ?? value, opacity, style);
  }

  private shapeOf(element: XmlElement, data: string, context: Context): Shape[] {
    const { style, matrix, viewport, clipping, pixel } = context;
    const exactEnds =
      isSet(style.stroke) && (style["stroke-linecap"] !== "round" || style["stroke-linejoin"] !== "round");
    const { lines, damaged } = flattenPath(data, TOLERANCE / stretchOf(matrix), exactEnds, this.budget);
    if (damaged) this.unsupported.add("path data after an error in it");
    if (["marker", "marker-start", "marker-mid", "marker-end"].some((key) => isSet(style[key]))) {
      this.unsupported.add("markers");
    }
    const placement = { matrix, viewport, bounds: boundsOf(lines.map((line) => line.points)) };
    const pen = penOf(style, viewport, lines, element.attributes.pathLength);
    const shape: Shape = {
      lines,
      matrix,
      pen,
      fill: clipping ? { color: BLACK, opacity: 1 } : this.paintOf("fill", style, placement),
      rule: style[clipping ? "clip-rule" : "fill-rule"] === "evenodd" ? "evenodd" : "nonzero",
      stroke: clipping || pen.width <= 0 ? undefined : this.paintOf("stroke", style, placement),
      strokeFirst: paintsStrokeFirst(style),
    };
    if (style["vector-effect"] !== "non-scaling-stroke") return [shape];
    const toPixels = multiply([1 / pixel, 0, 0, 1 / pixel, 0, 0], matrix);
    const inPixels = lines.map((line) => ({ ...line, points: transformPoints(line.points, toPixels) }));
    return [{ ...shape, lines: inPixels, matrix: [pixel, 0, 0, pixel, 0, 0] }];
  }
}
