export const LIMITS = {
  fileBytes: 2 ** 28,
  /** The widest texture that graphics cards commonly take. */
  side: 16_384,
  canvasPixels: 2 ** 26,
  /** The canvas times the frames. */
  spritePixels: 2 ** 28,
  /** Bounds the time that drawing takes, since linked cels cost no bytes. */
  drawnPixels: 2 ** 30,
  inflatedBytes: 2 ** 29,
  frames: 65_535,
  layers: 4096,
  tags: 4096,
  nesting: 128,
  /** The frames of all animations together, with their repeats written out. */
  animationSteps: 200_000,
} as const;

/** Refuses an amount past its limit. `place` starts the message. */
export function checkLimit(place: string, what: string, amount: number, limit: number): void {
  if (amount > limit) throw new Error(`${place}: ${what} is ${amount}, over the limit of ${limit}.`);
}

export function checkCanvas(place: string, width: number, height: number): void {
  if (width < 1 || height < 1) throw new Error(`${place}: the canvas is ${width} × ${height}, so it has no pixels.`);
  checkLimit(place, "the canvas's longer side", Math.max(width, height), LIMITS.side);
  checkLimit(place, "the number of pixels in the canvas", width * height, LIMITS.canvasPixels);
}
