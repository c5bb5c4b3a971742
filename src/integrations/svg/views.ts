import type { Child } from "../../dsl/index.js";
import { nodeView } from "../../dsl/internal.js";
import type { Node } from "../../godot/index.js";
import { type Bindable, isSource } from "../../reactive/index.js";
import { SVGIcon, SVGSprite } from "./nodes.js";
import type { SVGIconView, SVGPath, SVGSpriteView } from "./view-types.js";

type PathOrName<Text extends string> = Text extends `${string}${"." | "/"}${string}` ? SVGPath<Text> : Text;

/** A leading string is the file if it looks like one, and otherwise the node's name. */
function pictureView<V>(typeName: string, make: () => Node, args: readonly unknown[]): V {
  const [first] = args;
  const isPath = isSource(first) || (typeof first === "string" && /[./\\]/.test(first));
  const view = nodeView<{ path(path: unknown): V }>(typeName, make, isPath ? args.slice(1) : args);
  return isPath ? view.path(first) : (view as V);
}

/**
 * An SVG file as geometry in the 2D world.
 * @example SVGSprite$("res://slime.svg").size(48).wobble({ amount: 2 })
 */
export function SVGSprite$<Text extends string>(
  pathOrName?: Bindable<PathOrName<Text>> | Child,
  ...children: Child[]
): SVGSpriteView {
  return pictureView("SVGSprite", () => new SVGSprite(), [pathOrName, ...children]);
}

/**
 * An SVG file as a control, which containers lay out.
 * @example HBoxContainer$(SVGIcon$("res://coin.svg").size(20), Label$().text("3"))
 */
export function SVGIcon$<Text extends string>(
  pathOrName?: Bindable<PathOrName<Text>> | Child,
  ...children: Child[]
): SVGIconView {
  return pictureView("SVGIcon", () => new SVGIcon(), [pathOrName, ...children]);
}
