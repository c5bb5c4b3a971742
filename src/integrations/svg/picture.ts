import { describe } from "../../common/describe.js";
import { assetPath } from "../../godot/assets/index.js";
import { Color, type ColorLike } from "../../godot/values/index.js";
import { state, untracked } from "../../reactive/index.js";
import { colorsOf } from "./effects/colors.js";
import type { SVGEffect } from "./effects/effect.js";
import { Clock, Pose } from "./effects/pose.js";
import type { Outline } from "./format/layers.js";
import type { Detail } from "./format/mesh.js";
import { type Artwork, type Figure, loadArtwork } from "./render/artwork.js";

/** What a sprite or an icon shows. Changing a property redraws it. */
export interface SVGPicture {
  /** The file, or `""` for none. Setting it reads the file, and throws if that fails. */
  path: string;
  /** A colour for each element, in the file's order. The list repeats, and an empty one keeps the file's colours. */
  get colors(): readonly Color[];
  set colors(colors: readonly ColorLike[]);
  /** What `currentColor` stands for where the file sets no `color`. Black by default. */
  get currentColor(): Color;
  set currentColor(color: ColorLike);
  /** Recolours the strokes, and outlines the elements that have none. */
  get strokeColor(): Color | null;
  set strokeColor(color: ColorLike | null);
  /** The width of every stroke in pixels. With `null` the file's strokes keep theirs, and added ones are 1 wide. */
  strokeWidth: number | null;
  /** Applied in order. */
  effects: readonly SVGEffect[];
}

/** A drawing as it is to be shown now. */
export interface Composition {
  readonly figure: Figure;
  readonly pose: Pose;
  /** The page, in pixels. */
  readonly width: number;
  readonly height: number;
}

function detailFor(effects: readonly SVGEffect[]): Detail {
  if (effects.some((effect) => effect.detail === "shards")) return "shards";
  return effects.every((effect) => effect.detail === "plain") ? "plain" : "fine";
}

export class Picture implements SVGPicture {
  readonly clock = new Clock();
  readonly #path = state("");
  readonly #colors = state<readonly Color[]>([]);
  readonly #currentColor = state(Color.black);
  readonly #strokeColor = state<Color | null>(null);
  readonly #strokeWidth = state<number | null>(null);
  readonly #effects = state<readonly SVGEffect[]>([]);
  #pose: Pose | undefined;

  get path(): string {
    return this.#path.value;
  }

  set path(path: string) {
    const full = path === "" ? "" : assetPath(path);
    if (full !== "") untracked(() => loadArtwork(full));
    this.#path.value = full;
  }

  get colors(): readonly Color[] {
    return this.#colors.value;
  }

  set colors(colors: readonly ColorLike[]) {
    this.#colors.value = colorsOf("colors", colors);
  }

  get currentColor(): Color {
    return this.#currentColor.value;
  }

  set currentColor(color: ColorLike) {
    this.#currentColor.value = Color.from(color);
  }

  get strokeColor(): Color | null {
    return this.#strokeColor.value;
  }

  set strokeColor(color: ColorLike | null) {
    this.#strokeColor.value = color === null ? null : Color.from(color);
  }

  get strokeWidth(): number | null {
    return this.#strokeWidth.value;
  }

  set strokeWidth(width: number | null) {
    if (width !== null && !(Number.isFinite(width) && width >= 0)) {
      throw new TypeError(`A stroke's width must be a number of pixels, not ${describe(width)}.`);
    }
    this.#strokeWidth.value = width;
  }

  get effects(): readonly SVGEffect[] {
    return this.#effects.value;
  }

  set effects(effects: readonly SVGEffect[]) {
    for (const effect of effects) {
      if (typeof effect === "function") continue;
      throw new TypeError(`An SVG effect is a function such as SVGWobble() gives, not ${describe(effect)}.`);
    }
    this.clock.keepOnly(effects);
    this.#effects.value = [...effects];
  }

  /** Fits the drawing in a box and runs its effects. Gives nothing when there is nothing to see. */
  compose(boxWidth: number, boxHeight: number): Composition | undefined {
    const { path, colors, strokeColor, effects } = this;
    if (path === "") return undefined;
    const artwork = loadArtwork(path);
    const { width, height } = artwork.drawing;
    const size = Math.min(boxWidth / width, boxHeight / height);
    if (!(size > 0)) return undefined;
    const figure = artwork.figure(this.#outline(artwork, size));
    if (figure.layers.length === 0) return undefined;
    const mesh = figure.mesh(detailFor(effects));
    const pose = (this.#pose = this.#pose?.mesh === mesh ? this.#pose : new Pose(mesh, this.clock));
    pose.reset(size);
    if (colors.length > 0) pose.paintEach("fill", (element) => colors[element % colors.length]);
    if (strokeColor) pose.paint("stroke", strokeColor);
    pose.apply(effects);
    return { figure, pose, width: width * size, height: height * size };
  }

  #outline(artwork: Artwork, size: number): Outline | undefined {
    const { strokeWidth } = this;
    if (strokeWidth !== null) return { width: strokeWidth / size, keepOwn: false };
    const wanted = this.strokeColor
      ? artwork.hasUnstroked
      : !artwork.hasStrokes && this.effects.some((effect) => effect.needsStroke);
    return wanted ? { width: 1 / size, keepOwn: true } : undefined;
  }
}
