import { checkOptions } from "../../common/options.js";
import { Order, bindValue, defineModifier, type ClassOf } from "../../dsl/internal.js";
import type { ColorLike, Vector2Like } from "../../godot/index.js";
import { isSource, read, untracked } from "../../reactive/index.js";
import { SVGColorCycle, SVGDualColorCycle, SVGPulse, SVGStrokeCycle } from "./effects/colors.js";
import { SVGExplode, SVGMelt, SVGScatter } from "./effects/destruction.js";
import type { SVGEffect } from "./effects/effect.js";
import { SVGInflate, SVGNoise, SVGRipple, SVGSkew, SVGTwist, SVGWave, SVGWobble } from "./effects/warps.js";
import type { SVGIcon, SVGSprite } from "./nodes.js";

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

/** Where `hasSkew`, `.skew(number)` is the engine's property and not the effect. */
export function definePictureModifiers(type: ClassOf<SVGSprite | SVGIcon>, hasSkew: boolean): void {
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
      const { width = null } = checkOptions(options as { width?: unknown }, ["width"], "stroke");
      bindValue<ColorLike | null>(scope, "strokeColor", color, (next) => (svg.strokeColor = next));
      bindValue<number | null>(scope, "strokeWidth", width, (next) => (svg.strokeWidth = next));
    },
  });
  for (const [name, make] of Object.entries(EFFECTS)) {
    defineModifier(type, name, {
      order: Order.style,
      accepts: ([first]) => name !== "skew" || !hasSkew || !(typeof first === "number" || isSource(first)),
      apply({ svg }, args) {
        svg.effects = untracked(() => svg.effects).concat(make(...(args as never[])) as SVGEffect);
      },
    });
  }
}

export function defineIconModifiers(type: ClassOf<SVGIcon>): void {
  definePictureModifiers(type, false);
  defineModifier(type, "size", {
    order: Order.limited,
    key: () => "size",
    // Names such as "expandFill" are a control's size flags.
    accepts: ([size, vertical]) =>
      vertical === undefined && typeof [untracked(() => read(size))].flat()[0] !== "string",
    apply: (icon, [size], scope) =>
      bindValue<number | Vector2Like>(scope, "size", size, (next) => icon.setIconSize(next)),
  });
}
