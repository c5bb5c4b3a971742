import { LIMITS, checkLimit } from "../limits.js";
import { type AseTag, BLEND_MODES, DIRECTIONS, type Slice, type SliceKey } from "../model.js";
import { byFrame } from "../slices.js";
import type { ByteReader } from "./byte-reader.js";
import type { FileLayer, Header } from "./model.js";

const LAYER_FLAGS = { visible: 1, background: 8, reference: 64 };
const LAYER_TYPES = { group: 1, tilemap: 2 };
const SLICE_FLAGS = { ninePatch: 1, pivot: 2 };
const COLOR_HAS_NAME = 1;

/** `openGroups` holds the index of the latest group at each depth, and is brought up to date. */
export function readLayer(reader: ByteReader, header: Header, index: number, openGroups: number[]): FileLayer {
  checkLimit(reader.place, "the number of layers", index + 1, LIMITS.layers);
  const [flags, type, depth] = reader.list(3, () => reader.u16());
  reader.skip(4);
  const mode = reader.u16();
  const opacity = reader.u8();
  reader.skip(3);
  const name = reader.string();

  checkLimit(reader.place, "the nesting of groups", depth, LIMITS.nesting);
  if (depth > openGroups.length) reader.fail(`layer "${name}" is inside a group that does not exist`);
  const parent = openGroups[depth - 1] ?? -1;
  const isGroup = type === LAYER_TYPES.group;
  openGroups.length = depth;
  if (isGroup) openGroups.push(index);

  const isBackground = (flags & LAYER_FLAGS.background) !== 0;
  const blends = isGroup ? header.composesGroups : !isBackground;
  return {
    name,
    parent,
    isGroup,
    isBackground,
    isReference: (flags & LAYER_FLAGS.reference) !== 0,
    visible: (flags & LAYER_FLAGS.visible) !== 0,
    blendMode: blends
      ? (BLEND_MODES[mode] ?? reader.fail(`layer "${name}" has the unknown blend mode ${mode}`))
      : "normal",
    opacity: blends && header.hasLayerOpacity ? opacity : 255,
    tilesetId: type === LAYER_TYPES.tilemap ? reader.u32() : undefined,
    userData: {},
  };
}

export function readTags(reader: ByteReader, header: Header): AseTag[] {
  const count = reader.u16();
  checkLimit(reader.place, "the number of tags", count, LIMITS.tags);
  reader.skip(8);
  const lastFrame = header.frameCount - 1;
  return reader.list(count, () => {
    // Aseprite can leave a tag reaching past the end when frames are deleted.
    const [from, to] = reader.list(2, () => Math.min(reader.u16(), lastFrame));
    const direction = DIRECTIONS[reader.u8()] ?? "forward";
    const repeat = reader.u16();
    reader.skip(6);
    const color = `#${reader.hex(3)}ff`;
    reader.skip(1);
    return { name: reader.string(), from, to: Math.max(from, to), direction, repeat, userData: { color } };
  });
}

export function readSlice(reader: ByteReader): Slice {
  const [count, flags] = reader.list(3, () => reader.u32());
  const name = reader.string();
  const keys = reader.list(count, (): SliceKey => {
    const key = { frame: reader.u32(), bounds: reader.rect() };
    const center = flags & SLICE_FLAGS.ninePatch ? reader.rect() : undefined;
    const pivot = flags & SLICE_FLAGS.pivot ? reader.point() : undefined;
    return { ...key, ...(center && center.width > 0 && center.height > 0 && { center }), ...(pivot && { pivot }) };
  });
  return { name, keys: keys.sort(byFrame), userData: {} };
}

/** Pixels index 256 colours at most, so later ones are passed over. */
export function readPalette(reader: ByteReader, previous: Uint8Array): Uint8Array {
  const palette = previous.slice();
  const [, first, last] = reader.list(5, () => reader.u32());
  for (let index = first; index <= Math.min(last, 255); index++) {
    const flags = reader.u16();
    palette.set(reader.bytes(4), index * 4);
    if (flags & COLOR_HAS_NAME) reader.skip(reader.u16());
  }
  return palette;
}

export function readOldPalette(reader: ByteReader, previous: Uint8Array, bits: 6 | 8): Uint8Array {
  const palette = previous.slice();
  const widen = (level: number): number => (bits === 8 ? level : (level << 2) | (level >> 4));
  let index = 0;
  for (let packets = reader.u16(); packets > 0; packets--) {
    index += reader.u8();
    for (let left = reader.u8() || 256; left > 0; left--, index++) {
      const color = [...reader.bytes(3).map(widen), 255];
      if (index < 256) palette.set(color, index * 4);
    }
  }
  return palette;
}

/** The names of other files and of extensions, by id. */
export function readExternalNames(reader: ByteReader): Map<number, string> {
  const count = reader.u32();
  reader.skip(8);
  return new Map(
    reader.list(count, () => {
      const id = reader.u32();
      reader.skip(8);
      return [id, reader.string()];
    }),
  );
}
