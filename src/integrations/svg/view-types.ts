import type { ControlView, Node2DView } from "../../dsl/index.js";
import type { SizeFlags } from "../../ui/layout/index.js";
import type { Checked, FilePath } from "../../godot/assets/index.js";
import type { ColorLike, Vector2Like } from "../../godot/index.js";
import type { Bindable } from "../../reactive/index.js";
import type { ColorList, CycleOptions, DualCycleOptions, PulseOptions } from "./effects/colors.js";
import type { ExplodeOptions, MeltOptions, ScatterOptions } from "./effects/destruction.js";
import type { SVGEffect } from "./effects/effect.js";
import type { AmountOptions, SkewOptions, WaveOptions } from "./effects/warps.js";
import type { SVGIcon, SVGSprite } from "./nodes.js";

export type SVGPath<Path extends string> = Checked<Path, FilePath<"svg" | "svgz">>;

interface SVGModifiers {
  /** The `.svg` or `.svgz` file. */
  path<Path extends string>(path: Bindable<SVGPath<Path>>): this;
  /** A colour for each element, in the file's order. The list repeats, so one colour paints everything. */
  colors(colors: ColorList): this;
  /** What `currentColor` stands for where the file sets no `color`. Black by default. */
  currentColor(color: Bindable<ColorLike>): this;
  /** Recolours the strokes, and outlines the elements that have none. `width` is in pixels. */
  stroke(color: Bindable<ColorLike | null>, options?: { readonly width?: Bindable<number> }): this;
  /** Adds effects, which apply in order: `.svgEffects(SVGInflate(), SVGNoise())`. */
  svgEffects(...effects: (SVGEffect | readonly SVGEffect[] | false | null | undefined)[]): this;

  /** Grows and shrinks. */
  pulse(options?: PulseOptions): this;
  /** Fades the fills through some colours. */
  colorCycle(colors: ColorList, options?: CycleOptions): this;
  /** Fades the strokes through some colours. */
  strokeCycle(colors: ColorList, options?: CycleOptions): this;
  /** Cycles the fills and the strokes, each through its own colours. */
  dualColorCycle(options: DualCycleOptions): this;
  /** Jiggles like jelly. */
  wobble(options?: AmountOptions): this;
  /** Swells from the centre and settles again. */
  inflate(options?: AmountOptions): this;
  /** Trembles. */
  noise(options?: AmountOptions): this;
  /** Sends rings outwards. */
  ripple(options?: WaveOptions): this;
  /** Turns the edge against the centre, to and fro. */
  twist(options?: AmountOptions): this;
  /** Waves like a flag. */
  wave(options?: WaveOptions): this;
  /** Bursts into shards as `progress` goes from 0 to 1. */
  explode(options: ExplodeOptions): this;
  /** Throws each element its own way as `progress` goes from 0 to 1. */
  scatter(options: ScatterOptions): this;
  /** Sinks into a puddle as `progress` goes from 0 to 1. */
  melt(options: MeltOptions): this;
}

/** The view of `SVGSprite$`: a `Node2D` with the modifiers for colours and effects. */
export interface SVGSpriteView<out N extends SVGSprite = SVGSprite> extends Node2DView<N>, SVGModifiers {
  /** The longer side in pixels, or a box to fit in. 32 by default. */
  size(size: Bindable<number | Vector2Like>): this;
  /** Whether the drawing's centre is at the node's position, as by default, or its top left corner. */
  centered(centered: Bindable<boolean>): this;
  /** Leans and sways. A number sets the `skew` of the node instead. */
  skew(options?: SkewOptions | Bindable<number>): this;
}

/** The view of `SVGIcon$`: a control with the modifiers for colours and effects. */
export interface SVGIconView<out N extends SVGIcon = SVGIcon> extends ControlView<N>, SVGModifiers {
  /** The least size in pixels, 32 by default. The drawing grows with the control's rectangle. */
  size(size: Bindable<number | Vector2Like>): this;
  /** Size flags by name, for both axes or for each. */
  size(horizontal: Bindable<SizeFlags>, vertical?: Bindable<SizeFlags>): this;
  /** Leans and sways. */
  skew(options?: SkewOptions): this;
}
