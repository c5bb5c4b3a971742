import { Unzlib, unzlibSync } from "fflate";
import { LIMITS, checkLimit } from "../limits.js";
import type { ByteReader } from "./byte-reader.js";

/** No deflate stream grows by more than this. */
const BEST_RATIO = 1032;
/** Longer streams go in pieces, so that one which holds more than it declared is stopped early. */
const PIECE = 16_384;

function inflate(packed: Uint8Array, size: number): Uint8Array {
  // The spare byte shows a stream that is too long.
  const out = new Uint8Array(size + 1);
  if (packed.length <= PIECE) return unzlibSync(packed, { out });
  let length = 0;
  const stream = new Unzlib((piece) => {
    out.set(piece.subarray(0, out.length - length), length);
    length = Math.min(out.length, length + piece.length);
  });
  for (let at = 0; at < packed.length && length <= size; at += PIECE) {
    stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  }
  return out.subarray(0, length);
}

/** Inflates the images of one file, within one allowance. */
export class Inflater {
  private total = 0;

  /** Takes `packedSize` bytes from the reader, which must inflate to exactly `size`. */
  read(reader: ByteReader, packedSize: number, size: number): Uint8Array {
    const packed = reader.bytes(packedSize);
    if (size === 0) return new Uint8Array(0);
    this.total += size;
    checkLimit(reader.place, "the number of inflated bytes", this.total, LIMITS.inflatedBytes);
    if (size > packedSize * BEST_RATIO) reader.fail(`${packedSize} compressed bytes cannot hold an image of ${size}`);
    let data: Uint8Array;
    try {
      data = inflate(packed, size);
    } catch (cause) {
      return reader.fail(`its image does not inflate (${(cause as Error).message})`);
    }
    if (data.length !== size) reader.fail(`its image does not hold the ${size} bytes that its size calls for`);
    return data;
  }
}
