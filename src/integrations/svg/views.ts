import { nodeView, defineModifier, Order, bindValue, type ClassOf } from "../../dsl/internal.js";
import type { Child } from "../../dsl/index.js";
import type { ColorLike, Node, Vector2Like } from "../../godot/index.js";
import { type Bindable, isSource, read, untracked } from "../../reactive/index.js";
import { SVGColorCycle, SVGDualColorCycle, SVGPulse, SVGStrokeCycle } from "./effects/colors.js";
import { SVGExplode, SVGMelt, SVGScatter } from "./effects/destruction.js";
import { type SVGEffect, checkOptions } from "./effects/effect.js";
import { SVGInflate, SVGNoise, SVGRipple, SVGSkew, SVGTwist, SVGWave, SVGWobble } from "./effects/warps.js";
import { SVGIcon, SVGSprite } from "./nodes.js";
import type { SVGIconView, SVGPath, SVGSpriteView } from "./view-types.js";

const EFFECTS: Record<string, (...args: never[]) => unknown> = {
  svgEffects: (...effects: unknown[]) => effects.flat().filter(Boolean),
  pulse: SVGPulse,
  colorCycle: SVGColorCycle,
  strokeCycle: SVGStrokeCycle,
  dualColorCycle: SVGDualColorCycle,
  wobble: SVGWobble,
  inflate: SVGInflate,
  skew: SVGSkew,
  noise: SVGNoise,
  ripple: SVGRipple,
  twist: SVGTwist,
  wave: SVGWave,
  explode: SVGExplode,
  scatter: SVGScatter,
  melt: SVGMelt,
};

function definePictureModifiers(type: ClassOf<SVGSprite | SVGIcon>): void {
  for (const name of ["path", "colors", "currentColor"]) {
    defineModifier(type, name, {
      order: Order.style,
      key: () => name,
      apply: ({ svg }, [value], scope) => bindValue(scope, name, value, (next) => Reflect.set(svg, name, next)),
    });
  }
  defineModifier(type, "stroke", {
    order: Order.style,
    key: () => "stroke",
    apply({ svg }, [color, options = {}], scope) {
      const { width = null } = checkOptions<{ width?: unknown }>("stroke", options, ["width"]);
      bindValue<ColorLike | null>(scope, "strokeColor", color, (next) => (svg.strokeColor = next));
      bindValue<number | null>(scope, "strokeWidth", width, (next) => (svg.strokeWidth = next));
    },
  });
  for (const [name, make] of Object.entries(EFFECTS)) {
    defineModifier(type, name, {
      order: Order.style,
      accepts: ([first]) => name !== "skew" || type === SVGIcon || !(typeof first === "number" || isSource(first)),
      apply({ svg }, args) {
        svg.effects = untracked(() => svg.effects).concat(make(...(args as never[])) as SVGEffect);
      },
    });
  }
}

definePictureModifiers(SVGSprite);
definePictureModifiers(SVGIcon);

defineModifier(SVGIcon, "size", {
  order: Order.limited,
  key: () => "size",
  // Names such as "expandFill" are a control's size flags.
  accepts: ([size, vertical]) => vertical === undefined && typeof [untracked(() => read(size))].flat()[0] !== "string",
  apply: (icon, [size], scope) =>
    bindValue<number | Vector2Like>(scope, "size", size, (next) => icon.setIconSize(next)),
});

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
