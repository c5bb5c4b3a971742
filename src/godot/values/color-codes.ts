import { expected } from "./checks.js";
import { NAMED_COLORS } from "./color-names.js";
import { clamp, round } from "./math.js";

const HTML = /^#?(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

const fold = (name: string): string => name.replace(/[ _'.-]/g, "").toLowerCase();

let codesByFoldedName: Map<string, number> | undefined;

export function htmlIsValid(text: string): boolean {
  return typeof text === "string" && HTML.test(text);
}

/** Bindings write the same few colours again and again. The cap keeps computed ones from piling up. */
const parsed = /* @__PURE__ */ new Map<string, number>();
const MOST_PARSED = 256;

/** 0xRRGGBBAA for a hex code of 3, 4, 6 or 8 digits, or for a colour's name in any spelling. */
export function parseColor(text: string): number | undefined {
  let code = parsed.get(text);
  if (code !== undefined) return code;
  code = parseAfresh(text);
  if (code !== undefined && parsed.size < MOST_PARSED) parsed.set(text, code);
  return code;
}

function parseAfresh(text: string): number | undefined {
  if (htmlIsValid(text)) {
    const digits = text.replace("#", "");
    return parseInt((digits.length > 4 ? digits : digits.replace(/./g, "$&$&")).padEnd(8, "f"), 16);
  }
  codesByFoldedName ??= new Map(Object.entries(NAMED_COLORS).map(([name, code]) => [fold(name), code]));
  return codesByFoldedName.get(fold(text));
}

/** A channel as a whole number from 0 to `max`. Rounds in single precision, so that halves fall as in the engine. */
export function quantize(channel: number, max: number): number {
  return clamp(round(Math.fround(Math.fround(channel) * max)), 0, max);
}

export function pack32(channels: number[]): number {
  return channels.reduce((packed, channel) => packed * 256 + quantize(channel, 255), 0);
}

/** Signed, like every integer of the engine. */
export function pack64(channels: number[]): bigint {
  return BigInt.asIntN(
    64,
    channels.reduce((packed, channel) => (packed << 16n) | BigInt(quantize(channel, 65535) || 0), 0n),
  );
}

export function unpack64(packed: bigint | number): number[] {
  if (typeof packed !== "bigint" && !Number.isSafeInteger(packed)) throw expected("a bigint or a safe integer", packed);
  return [48n, 32n, 16n, 0n].map((shift) => Number((BigInt(packed) >> shift) & 0xffffn) / 65535);
}
