import { checkOptions } from "../../common/options.js";
import { Order, bindValue, defineModifier, useFeature } from "../../dsl/internal.js";
import { warn } from "../../common/report.js";
import { AnimatedSprite2D, Rect2, Vector2 } from "../../godot/index.js";
import { AseFile, type AseSlice, sliceInFrame } from "./ase-file.js";
import { followAsset, loadAsset } from "./asset-cache.js";
import type { Asset } from "./asset.js";
import { findSlice } from "./format/slices.js";
import type { AsePath, AseSliceName, AseTagName } from "./names.js";
import { type AseFramesOptions, type AseLayers, type Look, layerList, lookOf } from "./options.js";

/** The layers and timing of an `AseSprite`, and the tag that it starts with. */
export interface AseSpriteOptions<P extends string = string> extends AseFramesOptions<P> {
  /** The tag to start playing. Without one, the sprite rests on the first frame of its first tag. */
  readonly autoplay?: AseTagName<P>;
}

/** An `AnimatedSprite2D` whose animations are the tags of an Aseprite file or export. */
export class AseSprite<P extends string = string> extends AnimatedSprite2D {
  readonly file: AseFile<P>;
  declare animation: AseTagName<P>;
  /** Setting it plays the tag at once, so a later `play` is not undone when the node enters the tree. */
  declare autoplay: AseTagName<P> | "";
  #asset: Asset;
  #look: Look;
  #layer: AseLayers<P>;
  #autoplay = "";

  // The engine's declarations have these as fields, which TypeScript does not let accessors override.
  static {
    Object.defineProperties(this.prototype, {
      animation: {
        get(this: AseSprite): string {
          return this.getAnimation();
        },
        set(this: AseSprite, name: string): void {
          this.setAnimation(this.#asset.animation(name).name);
        },
      },
      autoplay: {
        get(this: AseSprite): string {
          return this.#autoplay;
        },
        set(this: AseSprite, name: string): void {
          if (name !== "") this.play(name);
          this.#autoplay = name;
        },
      },
    });
  }

  constructor(path: AsePath<P>, options: AseSpriteOptions<NoInfer<P>> = {}) {
    // Whatever can fail comes before the node exists.
    checkOptions(options, ["layer", "autoplay", "timing", "trimming"], "AseSprite");
    const look = lookOf(options);
    const asset = loadAsset(path);
    if (options.autoplay !== undefined) asset.animation(options.autoplay);
    const spriteFrames = asset.spriteFrames(look);

    useFeature(spriteModifiers);
    super();
    this.file = AseFile.load<P>(path);
    this.#asset = asset;
    this.#look = look;
    this.#layer = options.layer;
    this.spriteFrames = spriteFrames;
    if (options.autoplay === undefined) this.setAnimation([...asset.animations.keys()][0]);
    else this.autoplay = options.autoplay;
    followAsset(this, path, (changed) => this.#show(changed, this.#look));
  }

  /** The layers that are shown. Changing them does not interrupt the animation. */
  get layer(): AseLayers<P> {
    return this.#layer;
  }

  set layer(layer: AseLayers<P>) {
    this.#show(this.#asset, { ...this.#look, layers: layerList(layer) });
    this.#layer = layer;
  }

  /** The frame of the file that is showing, counted from 0. `frame` counts steps of the animation instead. */
  get sourceFrame(): number {
    return this.#asset.animation(this.animation).frames[this.frame];
  }

  override play(name?: AseTagName<P>, customSpeed?: number, fromEnd?: boolean): void {
    if (name) this.#asset.animation(name);
    super.play(name, customSpeed, fromEnd);
  }

  override playBackwards(name?: AseTagName<P>): void {
    this.play(name, -1, true);
  }

  /** A slice where it is drawn now, in the node's own space, flips included. `undefined` if this frame lacks it. */
  slice(name: AseSliceName<P>): AseSlice | undefined {
    const frame = this.sourceFrame;
    const slice = sliceInFrame(findSlice(this.#asset.sprite, name), frame);
    if (!slice) return undefined;
    const { x, y, width, height } = this.#asset.area(frame, this.#look);
    const { flipH, flipV } = this;
    const corner = this.centered ? this.offset.sub([width / 2, height / 2]) : this.offset;
    const point = (at: Vector2): Vector2 =>
      corner.add([flipH ? x + width - at.x : at.x - x, flipV ? y + height - at.y : at.y - y]);
    const rect = ({ position, size }: Rect2): Rect2 =>
      Rect2(point(position.add(Vector2(flipH ? size.x : 0, flipV ? size.y : 0))), size);
    const { bounds, center, pivot } = slice;
    return { ...slice, bounds: rect(bounds), center: center && rect(center), pivot: pivot && point(pivot) };
  }

  /** The engine stops a sprite whose frames are replaced, so its place is put back. */
  #show(asset: Asset, look: Look): void {
    const spriteFrames = asset.spriteFrames(look);
    const { animation, frame, frameProgress, speedScale } = this;
    const isPlaying = this.isPlaying();
    const customSpeed = speedScale === 0 ? 1 : this.getPlayingSpeed() / speedScale;
    const survives = asset.animations.has(animation);
    const name = survives ? animation : [...asset.animations.keys()][0];
    if (!survives) warn(`${asset.sprite.source} no longer has the tag "${animation}", so "${name}" is shown.`);
    this.#asset = asset;
    this.#look = look;

    // Handlers must not hear of the detour through the first frame.
    const wasBlocking = this.isBlockingSignals();
    this.setBlockSignals(true);
    this.spriteFrames = spriteFrames;
    this.setAnimation(name);
    if (isPlaying) super.play(name, customSpeed);
    if (survives) this.setFrameAndProgress(frame, frameProgress);
    this.setBlockSignals(wasBlocking);
    this.emitSignal("sprite_frames_changed");
    if (!survives) this.emitSignal("animation_changed");
  }
}

function spriteModifiers(): void {
  defineModifier<AseSprite>(AseSprite, "animation", {
    order: Order.limited,
    key: () => "animation",
    apply: (sprite, [tag], scope) => bindValue<string>(scope, "animation", tag, (name) => sprite.play(name)),
  });
}
