import { PNG } from "pngjs";
import { writeAseprite, type Rgba, type SliceSpec, type TagSpec } from "../../../test/support/aseprite-writer.js";

/** Each colour has a letter, which is how pictures name it. */
// prettier-ignore
const HEX = {
  k: "1c1230", n: "2e2048", p: "4a2f5c", m: "75456f", v: "a56bd6", r: "c4566b", R: "ee5566",
  O: "c2572f", o: "f08a3c", y: "ffcd5e", w: "fff3d6", b: "8a5240", B: "c48a5a",
  t: "21575a", G: "2f8a63", g: "5fbf6b", l: "b5e36b",
  S: "3b4379", s: "5a6fa8", c: "7fdbe8", i: "c9dcf5", W: "ffffff", h: "e4e4e4",
};
const COLORS = new Map(
  Object.entries(HEX).map(([key, hex]): [string, Rgba] => {
    const [red, green, blue] = Buffer.from(hex, "hex");
    return [key, [red, green, blue, 255]];
  }),
);
const CLEAR = ".";

/** A number from 0 to 1 that depends only on the arguments. */
export function noise(x: number, y = 0): number {
  let hash = Math.imul(x + 71, 0x27d4eb2d) ^ Math.imul(y + 13, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32;
}

export class Picture {
  private readonly letters: string[];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.letters = Array(width * height).fill(CLEAR);
  }

  private holds(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  get(x: number, y: number): string {
    return this.holds(x, y) ? this.letters[y * this.width + x] : CLEAR;
  }

  set(x: number, y: number, color: string | false | undefined): this {
    if (color && color !== CLEAR && this.holds(x, y)) this.letters[y * this.width + x] = color;
    return this;
  }

  /** Asks for the colour of every pixel. Those that get none stay as they are. */
  paint(colorAt: (x: number, y: number) => string | false | undefined): this {
    const colors = this.letters.map((_, at) => colorAt(at % this.width, Math.floor(at / this.width)));
    colors.forEach((color, at) => this.set(at % this.width, Math.floor(at / this.width), color));
    return this;
  }

  /** Draws rows of letters, which white space separates. A dot is clear. */
  stamp(left: number, top: number, art: string): this {
    art
      .trim()
      .split(/\s+/)
      .forEach((row, y) => [...row].forEach((color, x) => this.set(left + x, top + y, color)));
    return this;
  }

  paste(left: number, top: number, other: Picture): this {
    return this.paint((x, y) => other.get(x - left, y - top));
  }

  box(left: number, top: number, width: number, height: number, color: string): this {
    return this.paint((x, y) => x >= left && x < left + width && y >= top && y < top + height && color);
  }

  /** An ellipse, lit from the top right. `shades` go from light to dark. */
  blob(centerX: number, centerY: number, radiusX: number, radiusY: number, shades: string): this {
    return this.paint((x, y) => {
      const [u, v] = [(x + 0.5 - centerX) / radiusX, (y + 0.5 - centerY) / radiusY];
      const shade = Math.floor((Math.hypot(u - 0.35, v + 0.55) / 1.6) * shades.length);
      return Math.hypot(u, v) <= 1 && shades[Math.min(shade, shades.length - 1)];
    });
  }

  outline(color = "k"): this {
    const isDrawn = (x: number, y: number) => this.get(x, y) !== CLEAR;
    return this.paint(
      (x, y) =>
        !isDrawn(x, y) && (isDrawn(x - 1, y) || isDrawn(x + 1, y) || isDrawn(x, y - 1) || isDrawn(x, y + 1)) && color,
    );
  }

  toRgba(): number[] {
    return this.letters.flatMap((letter) => {
      const color = letter === CLEAR ? [0, 0, 0, 0] : COLORS.get(letter);
      if (!color) throw new Error(`The palette has no colour "${letter}".`);
      return color;
    });
  }

  toPng(): Uint8Array {
    const image = new PNG({ width: this.width, height: this.height });
    image.data.set(this.toRgba());
    return PNG.sync.write(image);
  }
}

/** An `.aseprite` file with a tag for each animation. Its pivot is the middle of the bottom edge, a pixel up. */
export function sprite(animations: Record<string, [milliseconds: number, frames: Picture[]]>): Uint8Array {
  const tags: TagSpec[] = [];
  const frames = Object.entries(animations).flatMap(([name, [duration, pictures]]) => {
    const from = (tags.at(-1)?.to ?? -1) + 1;
    tags.push({ name, from, to: from + pictures.length - 1 });
    return pictures.map((picture) => ({
      duration,
      cels: [{ pixels: picture.toRgba() }],
      palette: from === 0 && picture === pictures[0] ? [...COLORS.values()] : undefined,
    }));
  });
  const { width, height } = Object.values(animations)[0][1][0];
  const pivot: SliceSpec = { name: "pivot", keys: [{ bounds: [0, 0, width, height], pivot: [width / 2, height - 1] }] };
  return writeAseprite({ width, height, frames, tags, slices: [pivot] });
}
