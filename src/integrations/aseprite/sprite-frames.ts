import { AtlasTexture, Rect2, SpriteFrames } from "../../godot/index.js";
import { type Animation, type AseTiming, timeFrames } from "./format/animations.js";
import type { AseRect, Sprite } from "./format/model.js";
import { wholeOf } from "./format/render/image.js";
import { pivotAt } from "./format/slices.js";
import type { AseTrimming } from "./options.js";
import type { Picture } from "./pictures.js";

export const rect2 = ({ x, y, width, height }: AseRect): Rect2 => Rect2(x, y, width, height);

/** The part of the canvas that a frame's texture covers, margins included. */
export function coveredArea(sprite: Sprite, frame: number, picture: Picture, trimming: AseTrimming): AseRect {
  if (trimming === "ignore" && picture.isExported) return { ...picture.region, ...picture.offset };
  if (trimming !== "applyPivotOrCenter") return wholeOf(sprite);
  // With the pivot in the middle of the texture, a centred sprite stands on it and flips about it, with no script.
  const { x, y } = pivotAt(sprite, frame);
  const [across, down] = [Math.max(x, sprite.width - x), Math.max(y, sprite.height - y)];
  return { x: x - across, y: y - down, width: across * 2, height: down * 2 };
}

export function frameTexture({ texture, region, offset }: Picture, area: AseRect): AtlasTexture {
  const frame = new AtlasTexture();
  frame.atlas = texture;
  frame.region = rect2(region);
  frame.margin = Rect2(offset.x - area.x, offset.y - area.y, area.width - region.width, area.height - region.height);
  frame.filterClip = true;
  return frame;
}

export function buildSpriteFrames(
  sprite: Sprite,
  animations: Iterable<Animation>,
  timing: AseTiming,
  textureAt: (frame: number) => AtlasTexture,
): SpriteFrames {
  const spriteFrames = new SpriteFrames();
  spriteFrames.removeAnimation("default");
  for (const { name, frames, loops } of animations) {
    const durations = frames.map((frame) => sprite.frames[frame]?.duration ?? 1);
    const { speed, lengths } = timeFrames(durations, timing);
    spriteFrames.addAnimation(name);
    spriteFrames.setAnimationSpeed(name, speed);
    spriteFrames.setAnimationLoop(name, loops);
    for (const [step, frame] of frames.entries()) spriteFrames.addFrame(name, textureAt(frame), lengths[step]);
  }
  return spriteFrames;
}
