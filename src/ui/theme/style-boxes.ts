import { StyleBox, StyleBoxFlat, StyleBoxTexture, type Texture2D } from "../../godot/index.js";
import { isSource, read, type Bindable } from "../../reactive/index.js";
import { resourceView, defineModifier, type ClassOf, type ResourceInput } from "../../dsl/internal.js";
import type { StyleBoxTextureView } from "../../dsl/index.js";
import { finite, insetsOf, namedNumbers, type Insets } from "../layout/sides.js";

/** A number for each corner of a style box. */
export interface Corners {
  readonly topLeft?: number;
  readonly topRight?: number;
  readonly bottomRight?: number;
  readonly bottomLeft?: number;
}

declare module "../../dsl/generated/builders.js" {
  interface StyleBoxView<N> {
    /** Pixels between the edge and the content, on all sides. */
    contentMargin(insets: Bindable<Insets>): this;
  }
  interface StyleBoxFlatView<N> {
    borderWidth(widths: Bindable<Insets>): this;
    cornerRadius(radii: Bindable<number | Corners>): this;
    /** Pixels that are drawn beyond the control's rectangle, on all sides. */
    expandMargin(insets: Bindable<Insets>): this;
  }
  interface StyleBoxTextureView<N> {
    /** The border of the texture that is not stretched, on all sides. */
    textureMargin(insets: Bindable<Insets>): this;
    expandMargin(insets: Bindable<Insets>): this;
  }
}

const SIDES = ["Left", "Top", "Right", "Bottom"];
const CORNERS = ["TopLeft", "TopRight", "BottomRight", "BottomLeft"];

function cornersOf(label: string, value: unknown): (number | undefined)[] {
  if (typeof value !== "object") return CORNERS.map(() => finite(label, value));
  return namedNumbers(label, value, ["topLeft", "topRight", "bottomRight", "bottomLeft"]);
}

function defineAll(type: ClassOf<StyleBox>, name: string, unset = 0, parts = SIDES, valuesOf = insetsOf): void {
  defineModifier(type, name, {
    expand: ([source]) =>
      parts.map((part, at) => {
        const value = (): number => valuesOf(name, read(source))[at] ?? unset;
        return { name: name + part, args: [isSource(source) ? value : value()] };
      }),
  });
}

/** A style that stretches a texture, which may be given here or by `.texture(…)`. */
export function StyleBoxTexture$(
  options: { readonly texture?: Bindable<Texture2D | ResourceInput<Texture2D> | null> } = {},
): StyleBoxTextureView {
  const view = resourceView<StyleBoxTextureView>("StyleBoxTexture", () => new StyleBoxTexture());
  return options.texture === undefined ? view : view.texture(options.texture);
}

export function styleBoxModifiers(): void {
  defineAll(StyleBox, "contentMargin", -1);
  defineAll(StyleBoxFlat, "borderWidth");
  defineAll(StyleBoxFlat, "expandMargin");
  defineAll(StyleBoxFlat, "cornerRadius", 0, CORNERS, cornersOf);
  defineAll(StyleBoxTexture, "textureMargin");
  defineAll(StyleBoxTexture, "expandMargin");
}
