import { describe } from "../../../common/describe.js";
import { Color, type ColorLike } from "../../../godot/values/index.js";
import { type Bindable, read } from "../../../reactive/index.js";
import { type Options, type SVGEffect, TAU, numbers, withNeeds } from "./effect.js";

export type ColorList = Bindable<readonly ColorLike[]>;
export type PulseOptions = Options<"speed" | "amplitude" | "baseSize">;
export type CycleOptions = Options<"speed">;
export type DualCycleOptions = CycleOptions & { readonly fill: ColorList; readonly stroke: ColorList };

export function colorsOf(owner: string, list: ColorList): Color[] {
  const colors = read(list);
  if (!Array.isArray(colors) || typeof colors[0] === "number") {
    throw new TypeError(`${owner}: expected a list of colours, but got ${describe(colors)}.`);
  }
  return colors.map((color: ColorLike) => Color(color));
}

function cycle(name: string, lists: { fill?: ColorList; stroke?: ColorList }, speed: () => number): SVGEffect {
  return withNeeds({ detail: "plain", needsStroke: "stroke" in lists }, (frame) => {
    const phase = frame.phase(speed());
    for (const part of ["fill", "stroke"] as const) {
      const colors = part in lists ? colorsOf(name, lists[part] as ColorList) : [];
      if (colors.length === 0) continue;
      const index = ((Math.floor(phase) % colors.length) + colors.length) % colors.length;
      frame.paint(part, colors[index].lerp(colors[(index + 1) % colors.length], phase - Math.floor(phase)));
    }
  });
}

/** Grows and shrinks by `amplitude` (3) pixels about `baseSize` (the sprite's size), `speed` (1) times a second. */
export function SVGPulse(options: PulseOptions = {}): SVGEffect {
  const values = numbers("pulse", options, { speed: 1, amplitude: 3, baseSize: 0 });
  return withNeeds({ detail: "plain" }, (frame) => {
    const { speed, amplitude, baseSize } = values();
    const { points, size } = frame;
    const swing = amplitude && amplitude * Math.sin(frame.phase(speed) * TAU);
    const scale = Math.max(0, (baseSize || size) + swing) / size;
    for (let at = 0; at < points.length; at++) points[at] *= scale;
  });
}

/** Fades the fills through some colours, `speed` (1) of them a second. An element with no fill shows them on its stroke. */
export function SVGColorCycle(colors: ColorList, options: CycleOptions = {}): SVGEffect {
  const values = numbers("colorCycle", options, { speed: 1 });
  return cycle("colorCycle", { fill: colors }, () => values().speed);
}

/** Fades the strokes through some colours, `speed` (1) of them a second. */
export function SVGStrokeCycle(colors: ColorList, options: CycleOptions = {}): SVGEffect {
  const values = numbers("strokeCycle", options, { speed: 1 });
  return cycle("strokeCycle", { stroke: colors }, () => values().speed);
}

/** Cycles the fills and the strokes, each through its own colours. */
export function SVGDualColorCycle(options: DualCycleOptions): SVGEffect {
  const values = numbers("dualColorCycle", options, { speed: 1 }, ["fill", "stroke"]);
  return cycle("dualColorCycle", { fill: options.fill, stroke: options.stroke }, () => values().speed);
}
