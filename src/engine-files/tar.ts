import { gunzipSync } from "node:zlib";

const BLOCK = 512;

/** The entries of a gzipped tar file, by name. Nothing is written to disk, so no name can do harm. */
export function readTarball(gzipped: Uint8Array): Map<string, Uint8Array> {
  const tar = gunzipSync(gzipped);
  const entries = new Map<string, Uint8Array>();
  for (let at = 0; at + BLOCK <= tar.length && tar[at] !== 0;) {
    const field = (offset: number, size: number): string =>
      tar.toString("utf8", at + offset, at + offset + size).split("\0")[0];
    const size = Math.max(0, parseInt(field(124, 12), 8) || 0);
    const name = [field(345, 155), field(0, 100)].filter(Boolean).join("/");
    entries.set(name, tar.subarray(at + BLOCK, at + BLOCK + size));
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return entries;
}
