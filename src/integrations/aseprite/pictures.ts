// Gets a file's frames into textures.
import { extensionOf, resolvePath } from "../../common/paths.js";
import { assetExists, loadResource } from "../../godot/assets/index.js";
import { Image, ImageTexture, Texture2D } from "../../godot/index.js";
import { packFrames } from "./format/atlas.js";
import { shownLayers } from "./format/layers.js";
import { LIMITS, checkLimit } from "./format/limits.js";
import type { AsePoint, AseRect, RgbaImage } from "./format/model.js";
import type { Aseprite } from "./format/read-aseprite.js";
import { celBounds } from "./format/render/cel-image.js";
import { blankImage, enclosing, wholeOf } from "./format/render/image.js";
import { renderFrame } from "./format/render/render-frame.js";
import type { AsepriteSheet } from "./format/sheet/model.js";
import { checkImageFits, mergePieces, piecesOfLayers } from "./format/sheet/sheet-pieces.js";

/** One frame: a region of a texture, and its place on the canvas. */
export interface Picture {
  readonly texture: Texture2D;
  readonly region: AseRect;
  readonly offset: AsePoint;
  /** Whether it is as the artist trimmed it, and not as gdview drew it. */
  readonly isExported?: boolean;
}

const CORNER = { x: 0, y: 0 };
/** Up to this many pixels, frames keep their empty surroundings, which a shader may draw an outline in. */
const MOST_UNCROPPED = 2 ** 23;

export function textureOf({ width, height, pixels }: RgbaImage): ImageTexture {
  return ImageTexture.createFromImage(Image.createFromData(width, height, false, "rgba8", pixels));
}

/**
 * Where an export's image may be. Old versions of Aseprite name it by its path on the artist's disk, or not at all, and
 * it may have been renamed together with the JSON.
 */
export function imagePaths({ image, source }: AsepriteSheet): string[] {
  const namesakes = [...new Set([extensionOf(image ?? "") || "png", "png"])].flatMap((extension) =>
    [/\.json$/i, /(\.ase(prite)?)?\.json$/i].map((ending) => `${source.replace(ending, "")}.${extension}`),
  );
  if (!image) return namesakes;
  const beside = resolvePath(image.replace(/^.*[\\/]/, ""), source);
  return [...(/^([\\/]|[a-z]:[\\/])/i.test(image) ? [] : [resolvePath(image, source)]), beside, ...namesakes];
}

function loadSheetTexture(sheet: AsepriteSheet): Texture2D {
  const candidates = imagePaths(sheet);
  const path = candidates.find(assetExists) ?? candidates[0];
  let texture: Texture2D;
  try {
    texture = loadResource(path, Texture2D);
  } catch (cause) {
    throw new Error(`${sheet.source}: its image ${(cause as Error).message}`, { cause });
  }
  checkImageFits(sheet, { width: texture.getWidth(), height: texture.getHeight() }, path);
  return texture;
}

function sheetPixels(sheet: AsepriteSheet): RgbaImage {
  const stored = loadSheetTexture(sheet).getImage();
  if (!stored) throw new Error(`${sheet.source}: the engine cannot read its image's pixels.`);
  const image = new Image();
  image.copyFrom(stored);
  if (image.isCompressed()) image.decompress();
  image.clearMipmaps();
  image.convert("rgba8");
  return { width: image.getWidth(), height: image.getHeight(), pixels: image.getData() };
}

interface Painter {
  /** The part of the canvas outside which a frame is empty. */
  usedPart(frame: number): AseRect;
  draw(frame: number, part: AseRect): RgbaImage;
}

export function framePainter(sprite: Aseprite, layers: readonly string[] | undefined): Painter {
  if (sprite.kind === "file") {
    const shown = shownLayers(sprite, layers);
    return {
      usedPart: (frame) =>
        enclosing(sprite.frames[frame].cels.filter((cel) => shown[cel.layer]).map(celBounds), sprite),
      draw: (frame, part) => renderFrame(sprite, frame, shown, part),
    };
  }
  const pieces = piecesOfLayers(sprite, layers);
  const drawn = pieces.flat().reduce((sum, { region }) => sum + region.width * region.height, 0);
  const { source, width, height } = sprite;
  checkLimit(source, "the number of pixels in all frames", width * height * pieces.length, LIMITS.spritePixels);
  checkLimit(source, "the number of pixels to draw", drawn, LIMITS.drawnPixels);
  const image = sheetPixels(sprite);
  return {
    usedPart: (frame) =>
      enclosing(
        pieces[frame].map(({ region, offset }) => ({ ...region, ...offset })),
        sprite,
      ),
    draw: (frame, part) => mergePieces(sprite, pieces[frame], image, part),
  };
}

/** An export's own image serves, unless layers have to be merged. */
function picturesInSheet(sheet: AsepriteSheet, layers: readonly string[] | undefined): Picture[] | undefined {
  const frames = piecesOfLayers(sheet, layers);
  if (frames.some((pieces) => pieces.length > 1)) return undefined;
  const texture = loadSheetTexture(sheet);
  let blank: Picture | undefined;
  return frames.map(([piece]) => {
    // To the engine, a region with no area is the whole texture.
    if (piece && piece.region.width * piece.region.height > 0) return { texture, ...piece, isExported: true };
    const region = { ...CORNER, width: 1, height: 1 };
    return (blank ??= { texture: textureOf(blankImage(region)), region, offset: CORNER, isExported: true });
  });
}

export function picturesOf(sprite: Aseprite, layers: readonly string[] | undefined): Picture[] {
  const inSheet = sprite.kind === "sheet" ? picturesInSheet(sprite, layers) : undefined;
  if (inSheet) return inSheet;
  const painter = framePainter(sprite, layers);
  const isCropped = sprite.width * sprite.height * sprite.frames.length > MOST_UNCROPPED;
  const parts = sprite.frames.map((_, frame) => (isCropped ? painter.usedPart(frame) : wholeOf(sprite)));
  const { pages, places } = packFrames(parts.length, (frame) => painter.draw(frame, parts[frame]));
  const textures = pages.map(textureOf);
  return places.map(({ page, region }, frame) => {
    const { x, y } = parts[frame];
    return { texture: textures[page], region, offset: { x, y } };
  });
}
