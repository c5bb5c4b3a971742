import { didYouMean, listChoices } from "../../common/suggest.js";
import type { AtlasTexture, ImageTexture, SpriteFrames } from "../../godot/index.js";
import { type Animation, animationsOf } from "./format/animations.js";
import { checkCanvas } from "./format/limits.js";
import type { AseRect, SliceKey } from "./format/model.js";
import type { Aseprite } from "./format/read-aseprite.js";
import { blankImage, clip, copyRegion, seenFrom, wholeOf } from "./format/render/image.js";
import { findSlice, keyAt } from "./format/slices.js";
import type { Look } from "./options.js";
import { type Picture, framePainter, imagePaths, picturesOf, textureOf } from "./pictures.js";
import { buildSpriteFrames, coveredArea, frameTexture } from "./sprite-frames.js";

function remember<T>(cache: Map<string, T>, key: unknown, make: () => T): T {
  const text = JSON.stringify([key]);
  let value = cache.get(text);
  if (value === undefined) cache.set(text, (value = make()));
  return value;
}

/** One reading of a file, and the engine resources that its users share. Each is made on first use. */
export class Asset {
  readonly animations: ReadonlyMap<string, Animation>;
  /** The files whose change outdates it. */
  readonly paths: readonly string[];
  readonly #pictures = new Map<string, Picture[]>();
  readonly #frameTextures = new Map<string, AtlasTexture>();
  readonly #spriteFrames = new Map<string, SpriteFrames>();
  readonly #sliceTextures = new Map<string, ImageTexture>();

  constructor(readonly sprite: Aseprite) {
    this.animations = new Map(animationsOf(sprite).map((animation) => [animation.name, animation]));
    this.paths = [sprite.source, ...(sprite.kind === "sheet" ? imagePaths(sprite) : [])];
  }

  animation(name: string): Animation {
    const animation = this.animations.get(name);
    if (animation) return animation;
    const names = [...this.animations.keys()];
    const { source, tags } = this.sprite;
    if (tags.some((tag) => tag.name === name)) {
      throw new Error(
        `${source}: no frame of tag "${name}" was exported. The tags with frames: ${listChoices(names)}.`,
      );
    }
    throw new Error(
      `${source} has no tag "${name}".${didYouMean(String(name), names)} Its tags: ${listChoices(names)}.`,
    );
  }

  checkFrame(frame: number): void {
    const { source, frames } = this.sprite;
    if (Number.isInteger(frame) && frame >= 0 && frame < frames.length) return;
    throw new RangeError(`${source} has no frame ${frame}. It has 0 to ${frames.length - 1}.`);
  }

  area(frame: number, look: Look): AseRect {
    return coveredArea(this.sprite, frame, this.#picture(frame, look), look.trimming);
  }

  frameTexture(frame: number, look: Look): AtlasTexture {
    return remember(this.#frameTextures, [frame, look.layers, look.trimming], () =>
      frameTexture(this.#picture(frame, look), this.area(frame, look)),
    );
  }

  spriteFrames(look: Look): SpriteFrames {
    return remember(this.#spriteFrames, look, () =>
      buildSpriteFrames(this.sprite, this.animations.values(), look.timing, (frame) => this.frameTexture(frame, look)),
    );
  }

  /** A slice as it is in a frame, by default the first in which it has a size. It is an error for it to be absent. */
  sliceKey(name: string, frame?: number): SliceKey {
    const slice = findSlice(this.sprite, name);
    const at = frame ?? slice.keys.find((key) => keyAt(slice, key.frame))?.frame ?? 0;
    this.checkFrame(at);
    const key = keyAt(slice, at);
    if (!key) throw new Error(`${this.sprite.source}: slice "${name}" is not in frame ${at}.`);
    return { ...key, frame: at };
  }

  /** A texture of its own, since a nine-patch cannot stretch one that has margins. */
  sliceTexture({ frame, bounds }: SliceKey, layers: Look["layers"]): ImageTexture {
    return remember(this.#sliceTextures, [frame, bounds, layers], () => {
      checkCanvas(`${this.sprite.source}, slice`, bounds.width, bounds.height);
      const image = blankImage(bounds);
      const area = clip(bounds, wholeOf(this.sprite));
      if (area.width > 0)
        copyRegion(image, seenFrom(bounds, area), framePainter(this.sprite, layers).draw(frame, area), wholeOf(area));
      return textureOf(image);
    });
  }

  #picture(frame: number, { layers }: Look): Picture {
    return remember(this.#pictures, layers, () => picturesOf(this.sprite, layers))[frame];
  }
}
