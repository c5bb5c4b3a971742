import { type Child, ColorRect$, Node2D$, Sprite2D$, type View } from "../../../dsl/index.js";
import { Rect2, type Vector2 } from "../../../godot/index.js";
import type { BackgroundImage } from "../format/data.js";
import { DATA } from "../model/data-key.js";
import type { LDLevel } from "../model/level.js";
import { placeOf } from "../model/place.js";
import { loadTexture } from "./images.js";
import type { LDViewOptions } from "./options.js";

function imageView(level: LDLevel, { path, position, scale, crop, repeatPivot }: BackgroundImage): View {
  const texture = loadTexture(level.project, path, `${placeOf(level)}, background image`);
  const sprite = Sprite2D$("Image").texture(texture).centered(false).regionEnabled(true);
  if (!repeatPivot) return sprite.regionRect(crop).position(position).scale(scale);
  const start = texture.getSize().sub(level.size).mul(repeatPivot);
  return sprite.textureRepeat("enabled").regionRect(Rect2(start, level.size));
}

export function backgroundView(
  level: LDLevel,
  name: string,
  origin: Vector2,
  wanted: LDViewOptions["background"] = true,
): Child {
  if (wanted === false) return undefined;
  const image = level[DATA].backgroundImage;
  return Node2D$(
    name,
    wanted !== "image" && ColorRect$("Color").color(level.backgroundColor).size(level.size).mouseFilter("ignore"),
    wanted !== "color" && image && imageView(level, image),
  ).position(origin);
}
