import { checkOptions } from "../../common/options.js";
import { nodeView } from "../../dsl/internal.js";
import type { AnimatedSprite2DView, NinePatchRectView, Child } from "../../dsl/index.js";
import { NinePatchRect } from "../../godot/index.js";
import type { Bindable } from "../../reactive/index.js";
import type { AseSliceOptions } from "./ase-file.js";
import { AseSprite, type AseSpriteOptions } from "./ase-sprite.js";
import { followAsset, loadAsset } from "./asset-cache.js";
import type { Asset } from "./asset.js";
import type { AsePath, AseSliceName, AseTagName } from "./names.js";
import { type AseLayers, layerList } from "./options.js";

/** The view of `AseSprite$`: an `AnimatedSprite2D` whose animations are the file's tags. */
export interface AseSpriteView<P extends string = string> extends AnimatedSprite2DView<AseSprite<P>> {
  /** Plays a tag, and each new one that a signal or function gives. */
  animation(tag: Bindable<AseTagName<P>>): this;
  autoplay(tag: Bindable<AseTagName<P>>): this;
  /** Shows these layers, without interrupting the animation. */
  layer(layer: Bindable<AseLayers<P>>): this;
}

/**
 * An animated sprite from an `.aseprite` or `.ase` file, or from the `.json` of an exported sheet.
 * @example AseSprite$("res://hero.aseprite", { layer: "Body", autoplay: "Idle" })
 */
export function AseSprite$<P extends string>(
  path: AsePath<P>,
  options: AseSpriteOptions<NoInfer<P>> = {},
  ...children: Child[]
): AseSpriteView<P> {
  return nodeView("AseSprite", () => new AseSprite<P>(path, options), [children]);
}

function ninePatch(path: string, slice: string, options: AseSliceOptions): NinePatchRect {
  checkOptions(options, ["layer", "frame"], "AseNinePatch");
  const propertiesIn = (asset: Asset): Partial<NinePatchRect> => {
    const key = asset.sliceKey(slice, options.frame);
    const { bounds, center } = key;
    if (!center)
      throw new Error(`${asset.sprite.source}: slice "${slice}" has no centre. Tick "9-Slices" in its properties.`);
    return {
      texture: asset.sliceTexture(key, layerList(options.layer)),
      patchMarginLeft: center.x,
      patchMarginTop: center.y,
      patchMarginRight: bounds.width - center.x - center.width,
      patchMarginBottom: bounds.height - center.y - center.height,
    };
  };
  const properties = propertiesIn(loadAsset(path));
  const node = Object.assign(new NinePatchRect(), properties);
  followAsset(node, path, (asset) => Object.assign(node, propertiesIn(asset)));
  return node;
}

/**
 * A `NinePatchRect` from a nine-patch slice.
 * @example AseNinePatch$("res://ui.aseprite", "Panel").size([120, 40])
 */
export function AseNinePatch$<P extends string>(
  path: AsePath<P>,
  slice: AseSliceName<NoInfer<P>>,
  options: AseSliceOptions<NoInfer<P>> = {},
  ...children: Child[]
): NinePatchRectView {
  return nodeView("AseNinePatch", () => ninePatch(path, slice, options), [children]);
}
