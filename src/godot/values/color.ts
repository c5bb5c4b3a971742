import { didYouMean } from "../../common/suggest.js";
import { VariantType } from "../variant-type.js";
import { expected, isNumbers, noSuchForm, toNumber } from "./checks.js";
import { htmlIsValid, pack32, pack64, parseColor, quantize, unpack64 } from "./color-codes.js";
import { NAMED_COLORS, type ColorName } from "./color-names.js";
import { hsvToRgb, hueOf, linearToSrgb, srgbToLinear } from "./color-spaces.js";
import { allocator, defineValueType } from "./define.js";
import { clamp, isEqualApprox, lerp, same } from "./math.js";
import { okHslToRgb, rgbToOkHsl } from "./ok-hsl.js";

/** A colour, its channels from 0 to 1, a name such as `"darkRed"`, or a hex code such as `"#ff8800"`. */
export type ColorLike =
  | Color
  | readonly [r: number, g: number, b: number]
  | readonly [r: number, g: number, b: number, a: number]
  | ColorName
  | (string & {});

export interface Color extends ColorMembers {
  readonly variantType: typeof VariantType.color;
}

abstract class ColorMembers {
  declare readonly variantType: typeof VariantType.color;
  declare readonly r: number;
  declare readonly g: number;
  declare readonly b: number;
  declare readonly a: number;

  get r8(): number {
    return quantize(this.r, 255);
  }

  get g8(): number {
    return quantize(this.g, 255);
  }

  get b8(): number {
    return quantize(this.b, 255);
  }

  get a8(): number {
    return quantize(this.a, 255);
  }

  /** The HSV hue, from 0 to 1. */
  get h(): number {
    return hueOf(this.r, this.g, this.b);
  }

  get s(): number {
    return this.v === 0 ? 0 : 1 - Math.min(this.r, this.g, this.b) / this.v;
  }

  get v(): number {
    return Math.max(this.r, this.g, this.b);
  }

  get okHslH(): number {
    return rgbToOkHsl(this.r, this.g, this.b)[0];
  }

  get okHslS(): number {
    return rgbToOkHsl(this.r, this.g, this.b)[1];
  }

  get okHslL(): number {
    return rgbToOkHsl(this.r, this.g, this.b)[2];
  }

  add(other: ColorLike): Color {
    const that = toColor(other);
    return new Raw(this.r + that.r, this.g + that.g, this.b + that.b, this.a + that.a);
  }

  sub(other: ColorLike): Color {
    const that = toColor(other);
    return new Raw(this.r - that.r, this.g - that.g, this.b - that.b, this.a - that.a);
  }

  /** Multiplies alpha too. */
  mul(other: number | ColorLike): Color {
    if (typeof other === "number") return new Raw(this.r * other, this.g * other, this.b * other, this.a * other);
    const that = toColor(other);
    return new Raw(this.r * that.r, this.g * that.g, this.b * that.b, this.a * that.a);
  }

  div(other: number | ColorLike): Color {
    if (typeof other === "number") return new Raw(this.r / other, this.g / other, this.b / other, this.a / other);
    const that = toColor(other);
    return new Raw(this.r / that.r, this.g / that.g, this.b / that.b, this.a / that.a);
  }

  /** One minus each channel, alpha included. `inverted` keeps alpha. */
  neg(): Color {
    return new Raw(1 - this.r, 1 - this.g, 1 - this.b, 1 - this.a);
  }

  equals(other: ColorLike): boolean {
    const that = toColor(other);
    return same(this.r, that.r) && same(this.g, that.g) && same(this.b, that.b) && same(this.a, that.a);
  }

  isEqualApprox(other: ColorLike): boolean {
    const theirs = toColor(other).toArray();
    return this.toArray().every((channel, index) => isEqualApprox(channel, theirs[index]));
  }

  withAlpha(alpha: number): Color {
    return new Raw(this.r, this.g, this.b, toNumber(alpha));
  }

  lerp(to: ColorLike, weight: number): Color {
    const { r, g, b, a } = toColor(to);
    return new Raw(lerp(this.r, r, weight), lerp(this.g, g, weight), lerp(this.b, b, weight), lerp(this.a, a, weight));
  }

  clamp(min: ColorLike = [0, 0, 0, 0], max: ColorLike = [1, 1, 1, 1]): Color {
    const low = toColor(min);
    const high = toColor(max);
    return new Raw(
      clamp(this.r, low.r, high.r),
      clamp(this.g, low.g, high.g),
      clamp(this.b, low.b, high.b),
      clamp(this.a, low.a, high.a),
    );
  }

  inverted(): Color {
    return new Raw(1 - this.r, 1 - this.g, 1 - this.b, this.a);
  }

  lightened(amount: number): Color {
    return new Raw(lerp(this.r, 1, amount), lerp(this.g, 1, amount), lerp(this.b, 1, amount), this.a);
  }

  darkened(amount: number): Color {
    const kept = 1 - amount;
    return new Raw(this.r * kept, this.g * kept, this.b * kept, this.a);
  }

  /** The colour that results from painting `over` on top of this one. */
  blend(over: ColorLike): Color {
    const top = toColor(over);
    const alpha = top.a + this.a * (1 - top.a);
    return alpha === 0 ? new Raw(0, 0, 0, 0) : this.lerp(top, top.a / alpha).withAlpha(alpha);
  }

  /** The brightness of a linear colour: see `srgbToLinear`. */
  getLuminance(): number {
    return 0.2126 * this.r + 0.7152 * this.g + 0.0722 * this.b;
  }

  srgbToLinear(): Color {
    return new Raw(srgbToLinear(this.r), srgbToLinear(this.g), srgbToLinear(this.b), this.a);
  }

  linearToSrgb(): Color {
    return new Raw(linearToSrgb(this.r), linearToSrgb(this.g), linearToSrgb(this.b), this.a);
  }

  toRgba32(): number {
    return pack32(this.toArray());
  }

  toArgb32(): number {
    return pack32([this.a, this.r, this.g, this.b]);
  }

  toAbgr32(): number {
    return pack32(this.toArray().reverse());
  }

  toRgba64(): bigint {
    return pack64(this.toArray());
  }

  toArgb64(): bigint {
    return pack64([this.a, this.r, this.g, this.b]);
  }

  toAbgr64(): bigint {
    return pack64(this.toArray().reverse());
  }

  /** Hex digits, without a `#`. */
  toHtml(withAlpha = true): string {
    return this.toRgba32()
      .toString(16)
      .padStart(8, "0")
      .slice(0, withAlpha ? 8 : 6);
  }

  toArray(): [r: number, g: number, b: number, a: number] {
    return [this.r, this.g, this.b, this.a];
  }

  toString(): string {
    return `(${this.toArray().join(", ")})`;
  }
}

const Raw = /* @__PURE__ */ allocator<Color, [r: number, g: number, b: number, a: number]>(
  ColorMembers,
  function (r, g, b, a) {
    this.r = r;
    this.g = g;
    this.b = b;
    this.a = a;
  },
);

function fromRgba8(r: number, g: number, b: number, a = 255): Color {
  return new Raw(r / 255, g / 255, b / 255, a / 255);
}

function hex(rgba: number): Color {
  return fromRgba8(toNumber(rgba) >>> 24, (rgba >>> 16) & 255, (rgba >>> 8) & 255, rgba & 255);
}

function toColor(like: ColorLike): Color {
  if (like instanceof Raw) return like;
  const code = typeof like === "string" ? parseColor(like) : undefined;
  if (code !== undefined) return hex(code);
  if (isNumbers(like, 3) || isNumbers(like, 4)) return new Raw(like[0], like[1], like[2], like[3] ?? 1);
  const hint = typeof like === "string" ? didYouMean(like, Object.keys(NAMED_COLORS)) : "";
  throw expected("a Color, [r, g, b], [r, g, b, a], a hex code or a color name", like, hint);
}

type Forms = [] | [from: ColorLike, alpha?: number] | [r: number, g: number, b: number, a?: number];

function construct(...args: Forms): Color;
function construct(r?: number | ColorLike, g?: number, b?: number, a?: number): Color {
  if (typeof r !== "number" || typeof g !== "number" || typeof b !== "number") return fromOtherForm(r, g, b, a);
  return new Raw(r, g, b, a === undefined ? 1 : toNumber(a));
}

/** Apart, so that V8 has room to inline the common form. */
function fromOtherForm(r?: number | ColorLike, g?: number, b?: number, a?: number): Color {
  if (typeof r !== "number" && b === undefined) {
    const color = r === undefined ? new Raw(0, 0, 0, 1) : toColor(r);
    return g === undefined ? color : color.withAlpha(g);
  }
  throw noSuchForm("Color", "(r, g, b), (r, g, b, a), (color) or (color, alpha)", [r, g, b, a]);
}

const statics = {
  /** From 0xRRGGBBAA. */
  hex,
  /** From 0xRRRRGGGGBBBBAAAA. */
  hex64: (rgba: bigint | number): Color => toColor(unpack64(rgba) as [number, number, number, number]),
  /** From a hex code of 3, 4, 6 or 8 digits, with or without a `#`. */
  html(code: string): Color {
    if (!htmlIsValid(code)) throw expected("a hex code of 3, 4, 6 or 8 digits", code);
    return toColor(code);
  },
  htmlIsValid,
  /** From a hex code or a name, or `fallback` when `text` is neither. */
  fromString(text: string, fallback: ColorLike): Color {
    const code = typeof text === "string" ? parseColor(text) : undefined;
    return code === undefined ? toColor(fallback) : hex(code);
  },
  /** All from 0 to 1. The hue wraps around. */
  fromHsv: (h: number, s: number, v: number, alpha = 1): Color => new Raw(...hsvToRgb(h, s, v), toNumber(alpha)),
  fromOkHsl: (h: number, s: number, l: number, alpha = 1): Color =>
    new Raw(...okHslToRgb(h, s, l), clamp(toNumber(alpha), 0, 1)),
  /** From three 9-bit channels that share a 5-bit exponent. */
  fromRgbe9995(rgbe: number): Color {
    const scale = 2 ** ((rgbe >>> 27) - 24);
    return new Raw((rgbe & 511) * scale, ((rgbe >>> 9) & 511) * scale, ((rgbe >>> 18) & 511) * scale, 1);
  },
  /** From channels of 0 to 255. */
  fromRgba8,
};

function namedColors(): Record<ColorName, () => Color> {
  return Object.fromEntries(Object.entries(NAMED_COLORS).map(([name, code]) => [name, () => hex(code)])) as Record<
    ColorName,
    () => Color
  >;
}

/** An immutable colour with channels from 0 to 1: `Color(1, 0.5, 0)`, `Color("#ff8800")`, `Color.darkRed`. */
export const Color = /* @__PURE__ */ defineValueType({
  name: "Color",
  variantType: VariantType.color,
  members: ColorMembers,
  construct,
  from: toColor,
  statics,
  constants: /* @__PURE__ */ namedColors(),
});
