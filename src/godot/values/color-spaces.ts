import { clamp, posmod, type Triple } from "./math.js";

export function srgbToLinear(channel: number): number {
  return channel < 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(channel: number): number {
  return channel < 0.0031308 ? channel * 12.92 : 1.055 * channel ** (1 / 2.4) - 0.055;
}

export function hsvToRgb(hue: number, saturation: number, value: number): Triple {
  const channel = (offset: number): number => {
    const sector = posmod(hue * 6 + offset, 6);
    return value * (1 - saturation * clamp(Math.min(sector, 4 - sector), 0, 1));
  };
  return [channel(5), channel(3), channel(1)];
}

export function hueOf(r: number, g: number, b: number): number {
  const max = Math.max(r, g, b);
  const range = max - Math.min(r, g, b);
  if (range === 0) return 0;
  const sector = r === max ? (g - b) / range : g === max ? 2 + (b - r) / range : 4 + (r - g) / range;
  return posmod(sector / 6, 1);
}
