/** One download of a pack: a zip of some of its files, by their names under `res://`. */
export interface PackPart {
  /** Relative to the game's page. */
  readonly url: string;
  /** The zip's size. The dev server makes the zip when it is asked for, so there this is an estimate. */
  readonly bytes: number;
  /** The zip's `checksumOf`. The dev server gives none. */
  readonly checksum?: number;
}

/** The parts of each pack, by its folder, such as `levels/forest`. */
export type PackList = Readonly<Record<string, readonly PackPart[]>>;

/** Where the list travels among a game's files, as JSON. Only a game on the web that has packs has it. */
export const PACK_LIST = ".godot/gdview/packs.json";

/** 32-bit FNV-1a. Browsers offer their own hashes only over HTTPS. */
export function checksumOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}
