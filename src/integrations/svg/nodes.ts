import { useFeature } from "../../dsl/internal.js";
import { defineIconModifiers, definePictureModifiers } from "./modifiers.js";
import { describe } from "../../common/describe.js";
import { Control, Node2D, type Rect2, Vector2, type Vector2Like } from "../../godot/index.js";
import { state } from "../../reactive/index.js";
import { Painter } from "./painter.js";
import type { SVGPicture } from "./picture.js";

const DEFAULT_SIZE = 32;

/** One number is a square. */
function toBox(size: number | Vector2Like): Vector2 {
  const box = typeof size === "number" ? Vector2(size, size) : Vector2.from(size);
  if (box.x >= 0 && box.y >= 0 && Number.isFinite(box.x + box.y)) return box;
  throw new TypeError(`A size must be a number of pixels or a pair of them, not ${describe(size)}.`);
}

/** An SVG file drawn as geometry in the 2D world. */
export class SVGSprite extends Node2D {
  readonly #size = state<number | Vector2>(DEFAULT_SIZE);
  readonly #centered = state(true);
  readonly #painter: Painter = new Painter(this, () => {
    const size = this.#size.value;
    const [width, height] = typeof size === "number" ? [size, size] : [size.x, size.y];
    return { width, height, origin: this.#centered.value ? "center" : "pageCorner" };
  });

  constructor() {
    super();
    useFeature(spriteModifiers);
  }

  /** The file, its colours and its effects. */
  readonly svg: SVGPicture = this.#painter.picture;

  /** The longer side in pixels, or a box to fit in. 32 by default. */
  get size(): number | Vector2 {
    return this.#size.value;
  }

  set size(size: number | Vector2Like) {
    const box = toBox(size);
    this.#size.value = typeof size === "number" ? size : box;
  }

  /** Whether the page's centre is at the node's position, as by default, or its top left corner. */
  get centered(): boolean {
    return this.#centered.value;
  }

  set centered(centered: boolean) {
    this.#centered.value = centered;
  }

  /** The box around all that is painted now, effects included, in the node's own space. */
  getPaintedRect(): Rect2 {
    return this.#painter.paintedRect();
  }
}

/** An SVG file as a control: containers lay it out, and the drawing is fitted and centred in its rectangle. */
export class SVGIcon extends Control {
  #isSized = false;
  readonly #box = state(Vector2(0, 0));
  readonly #painter: Painter = new Painter(this, () => {
    const { x, y } = this.#box.value;
    return { width: x, height: y, origin: "boxCorner" };
  });

  /** The file, its colours and its effects. */
  readonly svg: SVGPicture = this.#painter.picture;

  constructor() {
    super();
    useFeature(iconModifiers);
    this.setMouseFilter("pass");
    for (const signal of ["resized", "ready"]) this.connect(signal, () => (this.#box.value = this.size));
    // The default waits until now: outside the tree the engine keeps the first minimum that it saw.
    this.connect("tree_entered", () => {
      if (!this.#isSized && this.customMinimumSize.isZeroApprox()) this.customMinimumSize = toBox(DEFAULT_SIZE);
    });
  }

  /** Sets the minimum size, and the size too unless anchors place the control. */
  setIconSize(size: number | Vector2Like): void {
    const box = toBox(size);
    this.#isSized = true;
    this.customMinimumSize = box;
    if (this.anchorRight === 0 && this.anchorBottom === 0) this.size = box;
  }

  /** The box around all that is painted now, effects included, in the node's own space. */
  getPaintedRect(): Rect2 {
    return this.#painter.paintedRect();
  }
}

const spriteModifiers = (): void => definePictureModifiers(SVGSprite, true);
const iconModifiers = (): void => defineIconModifiers(SVGIcon);
