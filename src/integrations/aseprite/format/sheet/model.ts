import type { AsePoint, AseRect, Cel, Frame, Sprite } from "../model.js";

/** Where a picture is in the sheet's image, and where it belongs on the canvas. */
export interface Piece {
  readonly region: AseRect;
  readonly offset: AsePoint;
}

export interface SheetFrame extends Frame {
  /** Back to front. A sheet that is not split by layer has one piece a frame, on layer -1. */
  readonly pieces: readonly (Piece & Pick<Cel, "layer" | "zIndex">)[];
}

/** A JSON export. */
export interface AsepriteSheet extends Sprite {
  readonly kind: "sheet";
  /** As the file wrote it. */
  readonly image?: string;
  readonly splitByLayer: boolean;
  readonly frames: readonly (SheetFrame | undefined)[];
}
