import type { AsePoint, AseSize, Cel, Frame, Layer, Sprite } from "../model.js";

/** Pixels in the file's colour depth. */
export interface Bitmap extends AseSize {
  readonly kind: "bitmap";
  readonly data: Uint8Array;
}

/** Its size counts tiles. Each tile is a little-endian number that holds an id and three flips. */
export interface Tilemap extends AseSize {
  readonly kind: "tilemap";
  readonly data: Uint8Array;
  readonly bytesPerTile: number;
  readonly masks: { readonly id: number; readonly x: number; readonly y: number; readonly diagonal: number };
  readonly tileset: Tileset;
}

/** Its size is that of one tile. `data` holds the tiles one under another. */
export interface Tileset extends AseSize {
  readonly count: number;
  readonly data: Uint8Array;
  readonly firstIsEmpty: boolean;
}

export interface FileLayer extends Layer {
  readonly opacity: number;
  readonly isBackground: boolean;
  /** Art to trace over, which is never part of the sprite. */
  readonly isReference: boolean;
  readonly tilesetId?: number;
}

export interface FileCel extends Cel, AsePoint {
  readonly opacity: number;
  readonly content: Bitmap | Tilemap;
}

export interface FileFrame extends Frame {
  readonly cels: readonly FileCel[];
  /** 256 RGBA colours. */
  readonly palette: Uint8Array;
}

export interface Header extends AseSize {
  readonly frameCount: number;
  /** 1 for indexed, 2 for greyscale, 4 for RGBA. */
  readonly bytesPerPixel: number;
  readonly transparentIndex: number;
  readonly hasLayerOpacity: boolean;
  /** Whether a group is drawn on its own first, then blended with its opacity and mode. */
  readonly composesGroups: boolean;
  readonly defaultDuration: number;
}

/** A binary `.aseprite` or `.ase` file. */
export interface AsepriteFile extends Sprite, Header {
  readonly kind: "file";
  readonly layers: readonly FileLayer[];
  readonly frames: readonly FileFrame[];
}
