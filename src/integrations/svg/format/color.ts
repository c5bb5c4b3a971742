import colorNames from "color-name";
import { clamp, parseLength, parseOpacity } from "./numbers.js";

/** Red, green, blue and alpha, each from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export const BLACK: Rgba = [0, 0, 0, 1];

function fromHex(hex: string): Rgba {
  const full = hex.length <= 4 ? hex.replace(/./g, "$&$&") : hex;
  const channel = (index: number): number => parseInt(full.slice(index * 2, index * 2 + 2) || "ff", 16) / 255;
  return [channel(0), channel(1), channel(2), channel(3)];
}

function fromHsl(hue: number, saturation: number, lightness: number, alpha: number): Rgba {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channel = (offset: number): number => {
    const sector = (((offset + hue / 30) % 12) + 12) % 12;
    return lightness - reach * clamp(Math.min(sector - 3, 9 - sector), -1, 1);
  };
  return [channel(0), channel(8), channel(4), alpha];
}

/** A CSS colour: a name, hex, `rgb()` or `hsl()`. */
export function parseColor(written: string): Rgba | undefined {
  const text = written.split("icc-color(")[0].trim().toLowerCase();
  if (text === "transparent") return [0, 0, 0, 0];
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) return fromHex(text.slice(1));
  if (Object.prototype.hasOwnProperty.call(colorNames, text)) {
    const [red, green, blue] = colorNames[text];
    return [red / 255, green / 255, blue / 255, 1];
  }
  const call = /^(rgb|hsl)a?\(([^)]*)\)$/.exec(text);
  if (!call) return undefined;
  const parts = call[2].trim().split(/[\s,/]+/);
  const whole = call[1] === "rgb" ? 255 : 100;
  const [first, second, third] = [0, 1, 2].map((index) => parseLength(parts[index], whole) ?? NaN);
  if (Number.isNaN(first + second + third)) return undefined;
  const share = (value: number): number => clamp(value / whole, 0, 1);
  const alpha = parseOpacity(parts[3]);
  if (call[1] === "hsl") return fromHsl(first, share(second), share(third), alpha);
  return [share(first), share(second), share(third), alpha];
}
