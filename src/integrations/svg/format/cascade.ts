import { parseColor } from "./color.js";
import { type Declaration, type Rule, matches, parseDeclarations, parseStyleSheet } from "./css.js";
import type { Budget } from "./limits.js";
import type { XmlElement } from "./xml.js";

export type Style = Readonly<Record<string, string | undefined>>;

const INHERITED = [
  ...["color", "visibility", "paint-order", "font-size", "clip-rule", "fill", "fill-rule", "fill-opacity"],
  ...["stroke", "stroke-width", "stroke-opacity", "stroke-linecap", "stroke-linejoin", "stroke-miterlimit"],
  ...["stroke-dasharray", "stroke-dashoffset", "marker", "marker-start", "marker-mid", "marker-end"],
];
const NOT_INHERITED = [
  ...["display", "opacity", "overflow", "clip-path", "mask", "mask-type", "filter", "mix-blend-mode"],
  ...["transform", "transform-origin", "transform-box", "vector-effect", "stop-color", "stop-opacity"],
];
const PROPERTIES = /* @__PURE__ */ new Set([...INHERITED, ...NOT_INHERITED]);
const LONGEST_VARIABLE = 1000;

/** An invalid paint is dropped, so that a weaker declaration or the inherited one shows. */
function isValid(property: string, value: string): boolean {
  if (property !== "fill" && property !== "stroke" && property !== "color") return value !== "";
  return /^(none$|inherit$|currentcolor$|context-|url\(|var\()/i.test(value) || parseColor(value) !== undefined;
}

/** Works out each element's style from its attributes, the style sheets, its `style` and its parent. */
export class Cascade {
  private readonly rules: Rule[];
  private readonly declared = new Map<XmlElement, Map<string, string>>();

  constructor(
    css: string,
    private readonly budget: Budget,
  ) {
    this.rules = parseStyleSheet(css);
  }

  /** `parent` is the style to inherit, which under `<use>` is not that of the element's parent in the file. */
  styleOf(element: XmlElement, parent: Style): Style {
    const style: Record<string, string | undefined> = {};
    for (const property of INHERITED) style[property] = parent[property];
    for (const [property, written] of this.declarationsOf(element)) {
      if (!PROPERTIES.has(property)) continue;
      const value = written.startsWith("var(") ? this.substitute(written, element) : written;
      const inherits = value === "inherit" || (property === "color" && /^currentcolor$/i.test(value));
      if (value !== "") style[property] = inherits ? parent[property] : value;
    }
    return style;
  }

  /** The style of an element where it stands in the file, as gradients and clip paths have it. */
  styleInPlace(element: XmlElement): Style {
    return this.styleOf(element, element.parent ? this.styleInPlace(element.parent) : {});
  }

  private substitute(written: string, element: XmlElement, depth = 0): string {
    const match = written.length < LONGEST_VARIABLE && /^var\(\s*(--[\w-]+)\s*(?:,(.*))?\)$/s.exec(written);
    if (!match || depth > 16) return written.startsWith("var(") ? "" : written;
    let value: string | undefined;
    for (let at: XmlElement | undefined = element; at && !value; at = at.parent) {
      value = this.declarationsOf(at).get(match[1]);
    }
    return this.substitute(value ?? match[2]?.trim() ?? "", element, depth + 1);
  }

  private declarationsOf(element: XmlElement): Map<string, string> {
    const known = this.declared.get(element);
    if (known) return known;
    const fromAttributes = Object.entries(element.attributes)
      .filter(([property]) => PROPERTIES.has(property))
      .map(([property, value = ""]): Declaration => ({ property, value: value.trim(), important: false }));
    const all = fromAttributes.concat(
      this.rules.flatMap((rule) => (matches(element, rule, this.budget) ? rule.declarations : [])),
      parseDeclarations(element.attributes.style ?? ""),
    );
    this.budget.spend("selectorTests", all.length);
    const declared = new Map<string, string>();
    for (const pass of [false, true]) {
      for (const { property, value, important } of all) {
        if (important === pass && isValid(property, value)) declared.set(property, value);
      }
    }
    this.declared.set(element, declared);
    return declared;
  }
}
