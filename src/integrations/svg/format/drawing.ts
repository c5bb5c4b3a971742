import type { Rgba } from "./color.js";
import type { Matrix } from "./matrix.js";

/** How far a flattened curve may stray, as a share of the drawing's longer side. */
export const TOLERANCE = 1 / 2048;

/** A flattened subpath. */
export interface Polyline {
  /** x, y, x, y… */
  readonly points: number[];
  /** For each point, whether it lies inside a curve, where a stroke has no join. */
  readonly smooth: boolean[];
  closed: boolean;
}

export interface GradientStop {
  readonly offset: number;
  readonly color: Rgba;
}

export interface Gradient {
  readonly stops: readonly GradientStop[];
  readonly spread: "pad" | "reflect" | "repeat";
  /** From the drawing to a space where the gradient runs from x = 0 to 1, or fills the unit circle. */
  readonly toUnit: Matrix;
  /** The circle on the x axis where a radial gradient starts. A linear one has none. */
  readonly focus?: { readonly x: number; readonly radius: number };
}

export interface Paint {
  /** White under a gradient. `currentColor` stays open when the file sets no `color`. */
  readonly color: Rgba | "currentColor";
  readonly opacity: number;
  readonly gradient?: Gradient;
}

export interface Pen {
  readonly width: number;
  readonly cap: string;
  readonly join: string;
  readonly miterLimit: number;
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

export type FillRule = "nonzero" | "evenodd";

export interface Shape {
  readonly lines: readonly Polyline[];
  /** From the lines to the drawing. */
  readonly matrix: Matrix;
  readonly fill?: Paint;
  readonly rule: FillRule;
  readonly stroke?: Paint;
  readonly pen: Pen;
  readonly strokeFirst: boolean;
}

/** Shows only what its items cover. By `luminance`, a dark item hides again what lies under it. */
export interface Clip {
  readonly items: readonly Item[];
  readonly luminance: boolean;
}

export interface Group {
  readonly items: readonly Item[];
  readonly opacity: number;
  readonly clips: readonly Clip[];
}

export type Item = Shape | Group;

/** A file with its styles, references and transforms resolved. It is centred on 0, 0 and its longer side is 1. */
export interface Drawing {
  readonly source: string;
  readonly width: number;
  readonly height: number;
  readonly items: readonly Item[];
  /** What the file holds that is left out or approximated. */
  readonly unsupported: readonly string[];
}
