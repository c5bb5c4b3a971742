import { checkOptions } from "../../common/options.js";
import { assetPath, noteAssetUse } from "../../godot/assets/index.js";
import { type Rect2, type SpriteFrames, type Texture2D, Vector2 } from "../../godot/index.js";
import { loadAsset } from "./asset-cache.js";
import type { Asset } from "./asset.js";
import { findLayers, layerPath } from "./format/layers.js";
import type { AsePoint, AseTag, AseUserData, Slice } from "./format/model.js";
import { findSlice, keyAt } from "./format/slices.js";
import type { AseLayerName, AsePath, AseSliceName, AseTagName } from "./names.js";
import { type AseFramesOptions, type AseLayers, layerList, lookOf } from "./options.js";
import { rect2 } from "./sprite-frames.js";

/** A slice as it is in one frame. The centre and the pivot are in the same space as the bounds. */
export interface AseSlice {
  readonly name: string;
  readonly bounds: Rect2;
  /** The middle of a nine-patch. */
  readonly center: Rect2 | undefined;
  readonly pivot: Vector2 | undefined;
  readonly userData: AseUserData;
}

/** The layers and the frame that a slice's picture is taken from. */
export interface AseSliceOptions<P extends string = string> {
  readonly layer?: AseLayers<P>;
  /** Counted from 0. By default, the first frame that has the slice. */
  readonly frame?: number;
}

export function sliceInFrame(slice: Slice, frame: number): AseSlice | undefined {
  const key = keyAt(slice, frame);
  if (!key) return undefined;
  const onCanvas = ({ x, y }: AsePoint): AsePoint => ({ x: key.bounds.x + x, y: key.bounds.y + y });
  const pivot = key.pivot && onCanvas(key.pivot);
  return {
    name: slice.name,
    bounds: rect2(key.bounds),
    center: key.center && rect2({ ...key.center, ...onCanvas(key.center) }),
    pivot: pivot && Vector2(pivot.x, pivot.y),
    userData: slice.userData,
  };
}

/** What an Aseprite file or export holds. Frames count from 0. */
export class AseFile<P extends string = string> {
  readonly #path: string;

  private constructor(path: string) {
    this.#path = path;
  }

  /** The file is read on first use, so this may stand at the top of a module. */
  static load<P extends string>(path: AsePath<P>): AseFile<P> {
    assetPath(path);
    return new AseFile(path);
  }

  get #asset(): Asset {
    const asset = loadAsset(this.#path);
    noteAssetUse(asset.paths);
    return asset;
  }

  /** The canvas. */
  get size(): Vector2 {
    const { width, height } = this.#asset.sprite;
    return Vector2(width, height);
  }

  get frameCount(): number {
    return this.#asset.sprite.frames.length;
  }

  get tags(): AseTagName<P>[] {
    return [...this.#asset.animations.keys()] as AseTagName<P>[];
  }

  /** As `Group/Layer` paths, back to front. */
  get layers(): AseLayerName<P>[] {
    const { layers } = this.#asset.sprite;
    return layers.map((_, index) => layerPath(layers, index) as AseLayerName<P>);
  }

  get slices(): AseSliceName<P>[] {
    return this.#asset.sprite.slices.map((slice) => slice.name as AseSliceName<P>);
  }

  /** The sprite's own. An export has none. */
  get userData(): AseUserData {
    return this.#asset.sprite.userData;
  }

  tag(name: AseTagName<P>): AseTag {
    return this.#asset.animation(name).tag;
  }

  layerData(layer: AseLayerName<P>): AseUserData {
    const { sprite } = this.#asset;
    return sprite.layers[findLayers(sprite, layer)[0]].userData;
  }

  celData(layer: AseLayerName<P>, frame: number): AseUserData {
    const asset = this.#asset;
    asset.checkFrame(frame);
    const [index] = findLayers(asset.sprite, layer);
    return asset.sprite.frames[frame]?.cels.find((cel) => cel.layer === index)?.userData ?? {};
  }

  /** In canvas pixels. `undefined` in a frame that does not have the slice. */
  slice(name: AseSliceName<P>, frame = 0): AseSlice | undefined {
    const asset = this.#asset;
    asset.checkFrame(frame);
    return sliceInFrame(findSlice(asset.sprite, name), frame);
  }

  /** The animations, shared with every sprite of the same options. They suit an `AnimatedSprite3D` too. */
  spriteFrames(options: AseFramesOptions<P> = {}): SpriteFrames {
    checkOptions(options, ["layer", "timing", "trimming"], "spriteFrames");
    return this.#asset.spriteFrames(lookOf(options));
  }

  frameTexture(frame = 0, options: Omit<AseFramesOptions<P>, "timing"> = {}): Texture2D {
    checkOptions(options, ["layer", "trimming"], "frameTexture");
    const asset = this.#asset;
    asset.checkFrame(frame);
    return asset.frameTexture(frame, lookOf(options));
  }

  /** The pixels inside a slice. */
  sliceTexture(name: AseSliceName<P>, options: AseSliceOptions<P> = {}): Texture2D {
    checkOptions(options, ["layer", "frame"], "sliceTexture");
    const asset = this.#asset;
    return asset.sliceTexture(asset.sliceKey(name, options.frame), layerList(options.layer));
  }
}
