import { LIMITS, checkLimit } from "../limits.js";
import type { AseProperties, AseProperty, AseUserData } from "../model.js";
import type { ByteReader } from "./byte-reader.js";

const HAS_TEXT = 1;
const HAS_COLOR = 2;
const HAS_PROPERTIES = 4;

type ReadValue = (reader: ByteReader, depth: number) => AseProperty;

/** By type number. */
const VALUE_READERS: Record<number, ReadValue | undefined> = {
  1: (reader) => reader.u8() !== 0,
  2: (reader) => (reader.u8() << 24) >> 24,
  3: (reader) => reader.u8(),
  4: (reader) => reader.i16(),
  5: (reader) => reader.u16(),
  6: (reader) => reader.i32(),
  7: (reader) => reader.u32(),
  8: (reader) => reader.u32() + reader.i32() * 2 ** 32,
  9: (reader) => reader.u32() + reader.u32() * 2 ** 32,
  10: (reader) => reader.i32() / 2 ** 16,
  11: (reader) => reader.f32(),
  12: (reader) => reader.f64(),
  13: (reader) => reader.string(),
  14: (reader) => ({ ...reader.point() }),
  15: (reader) => ({ width: reader.i32(), height: reader.i32() }),
  16: (reader) => ({ ...reader.rect() }),
  17: readVector,
  18: readProperties,
  19: (reader) => [4, 2, 2, 2, 6].map((count) => reader.hex(count)).join("-"),
};

function readValue(reader: ByteReader, type: number, depth: number): AseProperty {
  checkLimit(reader.place, "the nesting of properties", depth, LIMITS.nesting);
  const read = VALUE_READERS[type] ?? reader.fail(`a property has the unknown type ${type}`);
  return read(reader, depth);
}

function readVector(reader: ByteReader, depth: number): AseProperty[] {
  const count = reader.u32();
  const sharedType = reader.u16();
  return reader.list(count, () => readValue(reader, sharedType || reader.u16(), depth + 1));
}

function readProperties(reader: ByteReader, depth: number): AseProperties {
  return Object.fromEntries(
    reader.list(reader.u32(), () => [reader.string(), readValue(reader, reader.u16(), depth + 1)] as const),
  );
}

function readPropertyMaps(reader: ByteReader, externalNames: ReadonlyMap<number, string>): AseProperties {
  reader.skip(4);
  const maps = reader.list(reader.u32(), (): [string, AseProperty][] => {
    const extension = reader.u32();
    const properties = readProperties(reader, 0);
    return extension === 0
      ? Object.entries(properties)
      : [[externalNames.get(extension) ?? `${extension}`, properties]];
  });
  return Object.fromEntries(maps.flat());
}

export function readUserData(reader: ByteReader, externalNames: ReadonlyMap<number, string>): AseUserData {
  const flags = reader.u32();
  return {
    ...(flags & HAS_TEXT ? { text: reader.string() } : {}),
    ...(flags & HAS_COLOR ? { color: `#${reader.hex(4)}` } : {}),
    ...(flags & HAS_PROPERTIES ? { properties: readPropertyMaps(reader, externalNames) } : {}),
  };
}
