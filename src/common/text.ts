import { strFromU8, strToU8 } from "fflate";

const CHUNK = 8192;

/** UTF-8 bytes of a text. Works without `TextEncoder`, which GodotJS lacks. */
export function encodeText(text: string): Uint8Array {
  return strToU8(text);
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean, source: string): string {
  if (bytes.length % 2 !== 0) throw new Error(`${source}: the UTF-16 text is cut short. Save the file again.`);
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Uint16Array.from({ length: bytes.length / 2 }, (_, at) => data.getUint16(at * 2, littleEndian));
  let text = "";
  for (let at = 0; at < units.length; at += CHUNK) text += String.fromCharCode(...units.subarray(at, at + CHUNK));
  return text;
}

/** The offset of the first byte that is not well-formed UTF-8, or -1. */
function firstInvalidUtf8(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at];
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead > 0xf4) return at;
    const start = at;
    for (let left = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; left > 0; left--) {
      if ((bytes[++at] & 0xc0) !== 0x80) return start;
    }
  }
  return -1;
}

function decodeUtf8(bytes: Uint8Array, source: string): string {
  const invalid = firstInvalidUtf8(bytes);
  if (invalid < 0) return strFromU8(bytes);
  const line = bytes.subarray(0, invalid).reduce((count, byte) => count + (byte === 10 ? 1 : 0), 1);
  throw new Error(`${source}: line ${line} is not UTF-8 or UTF-16 text. If this is a text file, save it as UTF-8.`);
}

/**
 * Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Line ends become `\n`.
 * `source` names the file in errors.
 */
export function decodeText(bytes: Uint8Array, source: string): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
  const text = littleEndian || bigEndian ? decodeUtf16(bytes, littleEndian, source) : decodeUtf8(bytes, source);
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

/** Parses a JSON file, however it is encoded. `source` names the file in errors. */
export function decodeJson(bytes: Uint8Array, source: string): unknown {
  const text = decodeText(bytes, source);
  if (text.trim() === "") throw new Error(`${source}: the file is empty.`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`${source}: not valid JSON, or cut short (${(cause as Error).message}).`, { cause });
  }
}
