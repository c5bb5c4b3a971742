export const MOST_FILE_BYTES = 256 * 2 ** 20;
/** The widest texture that graphics cards commonly take. */
export const MOST_IMAGE_PIXELS_A_SIDE = 16_384;
/** A `TileMapLayer` stores cell coordinates in 16 bits. */
export const MOST_CELLS_A_SIDE = 32_767;
export const MOST_CELLS_A_LAYER = 4096 * 4096;
export const MOST_STACKED_TILES = 2048;
/** The engine keeps the flips of a cell in the bits above these. */
export const MOST_LOOKS_A_TILE = 4095;
export const PHYSICS_LAYERS = 32;
