import { extensionOf } from "../../../common/paths.js";
import { toError } from "../../../common/report.js";
import { loadResource, readBytes } from "../../../godot/assets/index.js";
import { Image, ImageTexture, Texture2D } from "../../../godot/index.js";
import { readAsepriteFile, renderFrame } from "../../aseprite/format/index.js";
import type { Pair } from "../format/data.js";
import { DATA } from "../model/data-key.js";
import type { LDProject } from "../model/project.js";

export function textureOfPixels(width: number, height: number, pixels: Uint8Array): Texture2D {
  return ImageTexture.createFromImage(Image.createFromData(width, height, false, "rgba8", pixels)) as Texture2D;
}

function readTexture(path: string): Texture2D {
  const extension = extensionOf(path);
  if (extension === "gif") throw new Error(`"${path}" is a GIF, which the engine does not read. Save it as a PNG.`);
  if (extension !== "aseprite" && extension !== "ase") return loadResource(path, Texture2D);
  const { width, height, pixels } = renderFrame(readAsepriteFile(readBytes(path), path), 0);
  return textureOfPixels(width, height, pixels);
}

/** An image that a project names. Its levels are rebuilt when the file changes. */
export function loadTexture(project: LDProject, path: string, place: string): Texture2D {
  project[DATA].dependOn(path);
  try {
    return readTexture(path);
  } catch (cause) {
    throw new Error(`${place}: ${toError(cause).message}`, { cause });
  }
}

/** The texture, with transparent pixels added to the right and below if it is smaller than `size`. */
export function extendedTo(texture: Texture2D, size: Pair): Texture2D {
  const [width, height] = [texture.getWidth(), texture.getHeight()];
  if (width >= size[0] && height >= size[1]) return texture;
  const image = texture.getImage()?.duplicate() as Image;
  if (image.isCompressed()) image.decompress();
  image.convert("rgba8");
  image.crop(Math.max(width, size[0]), Math.max(height, size[1]));
  return ImageTexture.createFromImage(image) as Texture2D;
}
