import { describe } from "../../../common/describe.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import { decodeJson, decodeText } from "../../../common/text.js";
import type { BfxrPatch } from "./patch.js";
import { readJsonSounds, type NamedPatch } from "./read-json.js";
import { readLegacySound } from "./read-legacy.js";

/** The largest file that is read. A collection takes under 3 KB a sound. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;

const TAB = 9;

/**
 * An older Bfxr wrote the text's length first, as two big-endian bytes. No text starts with so low a byte, except in
 * big-endian UTF-16, where the third is zero.
 */
function withoutLength(bytes: Uint8Array, source: string): Uint8Array {
  if (!(bytes[0] < TAB && bytes[2] > 0)) return bytes;
  const [stated, text] = [bytes[0] * 256 + bytes[1], bytes.subarray(2)];
  if (text.length >= stated) return text;
  throw new Error(`${source}: it is cut short, or no Bfxr file: it announces ${stated} bytes, and has ${text.length}.`);
}

/**
 * Every sound in a `.bfxr`, `.bfxrsound` or `.bcol` file; at least one. The content tells the format, whatever the
 * extension. `source` names the file in errors.
 */
export function readBfxrSounds(bytes: Uint8Array, source: string): NamedPatch[] {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new Error(`${source}: ${bytes.length} bytes is over the limit of ${MAX_FILE_BYTES} for a Bfxr file.`);
  }
  if (/^(RIFF|OggS|ID3)/.test(String.fromCharCode(...bytes.subarray(0, 4)))) {
    throw new Error(`${source}: recorded audio, not a Bfxr sound. Play it with an AudioStreamPlayer.`);
  }
  const content = withoutLength(bytes, source);
  const text = decodeText(content, source).trim();
  if (text === "") throw new Error(`${source}: the file is empty.`);
  if (/^[{[]/.test(text)) return readJsonSounds(decodeJson(content, source), source);
  return [{ name: "", patch: readLegacySound(text, source) }];
}

/**
 * The sound in a `.bfxr` or `.bfxrsound` file, or the one called `name` in a `.bcol` collection. Values out of range
 * are clamped. Other synths, mixer saves and damaged files throw an error that starts with `source`.
 */
export function readBfxr(bytes: Uint8Array, source: string, name?: string): BfxrPatch {
  const sounds = readBfxrSounds(bytes, source);
  const names = sounds.map((sound) => sound.name);
  if (name === undefined) {
    if (sounds.length === 1) return sounds[0].patch;
    throw new Error(`${source}: a collection of ${sounds.length} sounds. Name one of ${listChoices(names)}.`);
  }
  if (names.includes(name)) return sounds[names.indexOf(name)].patch;
  const hint = didYouMean(name, names) || ` It has ${listChoices(names.filter((other) => other !== ""))}.`;
  throw new Error(`${source}: no sound is called ${describe(name)}.${hint}`);
}
