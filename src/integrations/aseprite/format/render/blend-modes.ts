import type { BlendMode } from "../model.js";

// The formulas are those of W3C Compositing and Blending, rounded as Aseprite rounds so that pixels match its exports.

export type Rgb = readonly [number, number, number];
export type MixColors = (below: Rgb, above: Rgb) => Rgb;
type MixLevels = (below: number, above: number) => number;

/** `a × b ÷ 255`, rounded. */
export function scale(a: number, b: number): number {
  const product = a * b + 128;
  return (product + (product >> 8)) >> 8;
}

/** `a ÷ b × 255`, rounded and capped. Nothing divided by nothing is nothing. */
const ratio: MixLevels = (a, b) => (a === 0 ? 0 : a >= b ? 255 : Math.floor((a * 255 + (b >> 1)) / b));
const screen: MixLevels = (a, b) => a + b - scale(a, b);
const hardLight: MixLevels = (below, above) => (above < 128 ? scale(below, above * 2) : screen(below, above * 2 - 255));

const softLight: MixLevels = (below, above) => {
  const [base, strength] = [below / 255, (2 * above) / 255 - 1];
  const lightest = base > 0.25 ? Math.sqrt(base) : ((16 * base - 12) * base + 4) * base;
  return Math.round(255 * (base + strength * (strength > 0 ? lightest - base : base * (1 - base))));
};

const each = (color: Rgb, change: (level: number) => number): Rgb => [
  change(color[0]),
  change(color[1]),
  change(color[2]),
];
const luminosity = (color: Rgb): number => 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
const saturation = (color: Rgb): number => Math.max(...color) - Math.min(...color);

function withSaturationOf(color: Rgb, model: Rgb): Rgb {
  const [least, spread, wanted] = [Math.min(...color), saturation(color), saturation(model)];
  if (spread === 0) return [0, 0, 0];
  return each(color, (level) => (level - least === spread ? wanted : ((level - least) * wanted) / spread));
}

/** Aseprite's exports up to 2025 leave one of two equally low channels unscaled, and a file does not say its version. */
function hueWithSaturationOf(color: Rgb, model: Rgb): Rgb {
  const [red, green, blue] = color;
  const scaled = withSaturationOf(color, model);
  if (red === green && green <= blue) return [red, scaled[1], scaled[2]];
  return green === blue && blue < red ? [scaled[0], green, scaled[2]] : scaled;
}

function withLuminosityOf(color: Rgb, model: Rgb): Rgb {
  const shift = luminosity(model) - luminosity(color);
  const shifted = each(color, (level) => level + shift);
  const [grey, least, most] = [luminosity(shifted), Math.min(...shifted), Math.max(...shifted)];
  if (least < 0) return each(shifted, (level) => grey + ((level - grey) * grey) / (grey - least));
  if (most > 1) return each(shifted, (level) => grey + ((level - grey) * (1 - grey)) / (most - grey));
  return shifted;
}

const LEVEL_MODES = {
  multiply: scale,
  screen,
  overlay: (below, above) => hardLight(above, below),
  darken: (below, above) => Math.min(below, above),
  lighten: (below, above) => Math.max(below, above),
  color_dodge: (below, above) => ratio(below, 255 - above),
  color_burn: (below, above) => 255 - ratio(255 - below, above),
  hard_light: hardLight,
  soft_light: softLight,
  difference: (below, above) => Math.abs(below - above),
  exclusion: (below, above) => below + above - 2 * scale(below, above),
  addition: (below, above) => Math.min(255, below + above),
  subtract: (below, above) => Math.max(0, below - above),
  divide: ratio,
} satisfies Partial<Record<BlendMode, MixLevels>>;

/** These work on levels from 0 to 1. */
const COLOR_MODES = {
  hsl_hue: (below, above) => withLuminosityOf(hueWithSaturationOf(above, below), below),
  hsl_saturation: (below, above) => withLuminosityOf(withSaturationOf(below, above), below),
  hsl_color: (below, above) => withLuminosityOf(above, below),
  hsl_luminosity: (below, above) => withLuminosityOf(below, above),
} satisfies Partial<Record<BlendMode, MixColors>>;

const isColorMode = (mode: BlendMode): mode is keyof typeof COLOR_MODES => mode in COLOR_MODES;

/** How a mode mixes two opaque colours. */
export function colorMixer(mode: Exclude<BlendMode, "normal">): MixColors {
  if (isColorMode(mode)) {
    const toUnit = (color: Rgb): Rgb => each(color, (level) => level / 255);
    return (below, above) => each(COLOR_MODES[mode](toUnit(below), toUnit(above)), (level) => (level * 255) | 0);
  }
  const mix: MixLevels = LEVEL_MODES[mode];
  return (below, above) => [mix(below[0], above[0]), mix(below[1], above[1]), mix(below[2], above[2])];
}
