import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "../../common/describe.js";

/** A picture of a view, as a browser drew it. */
export interface Screenshot {
  readonly width: number;
  readonly height: number;
  /** The bytes of a PNG file. */
  readonly png: Uint8Array;
  /** Red, green, blue and alpha, from 0 to 255. */
  pixel(x: number, y: number): [red: number, green: number, blue: number, alpha: number];
  /**
   * The share of the pixels, from 0 to 1, that differ from those of another screenshot or of a PNG file. A pixel differs
   * if one of its channels does by more than `tolerance` (8). With `saveTo`, a picture shows them in red.
   */
  difference(other: Screenshot | string | URL, options?: { tolerance?: number; saveTo?: string | URL }): number;
  /** Writes a PNG file, and any folders that it needs. */
  save(file: string | URL): void;
}

export const absolute = (file: string | URL): string =>
  file instanceof URL ? fileURLToPath(file) : path.resolve(file);

function write(file: string | URL, bytes: Uint8Array): void {
  mkdirSync(path.dirname(absolute(file)), { recursive: true });
  writeFileSync(absolute(file), bytes);
}

export async function pictureOf(png: Buffer): Promise<Screenshot> {
  const { PNG } = await import("pngjs");
  const { width, height, data } = PNG.sync.read(png);

  function decode(other: Screenshot | string | URL): { width: number; height: number; data: Buffer } {
    if (typeof other !== "string" && !(other instanceof URL)) return PNG.sync.read(Buffer.from(other.png));
    const file = absolute(other);
    if (!existsSync(file)) throw new Error(`There is no picture ${file} to compare with. save() writes one.`);
    try {
      return PNG.sync.read(readFileSync(file));
    } catch (cause) {
      throw new Error(`${file} is not a PNG file that can be read.`, { cause });
    }
  }

  return {
    width,
    height,
    png,
    pixel(x, y) {
      if (!(x >= 0 && x < width && y >= 0 && y < height))
        throw new RangeError(`${describe([x, y])} is outside the screenshot of ${width} by ${height}.`);
      const at = (Math.floor(y) * width + Math.floor(x)) * 4;
      return [data[at], data[at + 1], data[at + 2], data[at + 3]];
    },
    difference(given, { tolerance = 8, saveTo } = {}) {
      if (!(tolerance >= 0)) throw new RangeError(`A tolerance is from 0 to 255, not ${describe(tolerance)}.`);
      const other = decode(given);
      if (other.width !== width || other.height !== height)
        throw new Error(`The screenshot is ${width} by ${height}, but the other is ${other.width} by ${other.height}.`);
      const marked = new PNG({ width, height });
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        const differs = [0, 1, 2, 3].some(
          (channel) => Math.abs(data[at + channel] - other.data[at + channel]) > tolerance,
        );
        const faint = (data[at] + data[at + 1] + data[at + 2]) / 9;
        count += Number(differs);
        if (saveTo) marked.data.set(differs ? [255, 0, 0, 255] : [faint, faint, faint, 255], at);
      }
      if (saveTo) write(saveTo, PNG.sync.write(marked));
      return count / (width * height);
    },
    save: (file) => write(file, png),
  };
}
