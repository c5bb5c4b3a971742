import type { ByteReader } from "./byte-reader.js";
import type { Inflater } from "./inflater.js";
import type { Bitmap, FileCel, FileLayer, Header, Tilemap, Tileset } from "./model.js";

const CEL_TYPES = { raw: 0, linked: 1, compressed: 2, tilemap: 3 };
const TILESET_FLAGS = { external: 1, embedded: 2, firstIsEmpty: 4 };

/** What has been read before a cel. */
export interface CelContext {
  readonly header: Header;
  readonly inflater: Inflater;
  readonly layers: readonly FileLayer[];
  readonly tilesets: ReadonlyMap<number, Tileset>;
  readonly externalNames: ReadonlyMap<number, string>;
  /** For each frame, its cels by layer. */
  readonly cels: readonly ReadonlyMap<number, FileCel>[];
}

export function readTileset(reader: ByteReader, context: CelContext): [id: number, tileset: Tileset] {
  const [id, flags, count] = reader.list(3, () => reader.u32());
  const [width, height] = [reader.u16(), reader.u16()];
  reader.skip(16);
  const name = reader.string();
  if (width === 0 || height === 0) reader.fail(`the tiles of tileset "${name}" are ${width} × ${height}`);
  const [externalId] = flags & TILESET_FLAGS.external ? [reader.u32(), reader.u32()] : [];
  const firstIsEmpty = (flags & TILESET_FLAGS.firstIsEmpty) !== 0;

  if (flags & TILESET_FLAGS.embedded) {
    const data = context.inflater.read(reader, reader.u32(), width * height * count * context.header.bytesPerPixel);
    return [id, { width, height, count, data, firstIsEmpty }];
  }
  if (externalId === undefined) return [id, { width, height, count: 0, data: new Uint8Array(0), firstIsEmpty }];
  const file = context.externalNames.get(externalId) ?? "another file";
  throw new Error(`${reader.place}: the tiles of tileset "${name}" are kept in ${file}. Save them in this file.`);
}

function readBitmap(reader: ByteReader, context: CelContext, compressed: boolean): Bitmap {
  const [width, height] = [reader.u16(), reader.u16()];
  const size = width * height * context.header.bytesPerPixel;
  const data = compressed ? context.inflater.read(reader, reader.remaining, size) : reader.bytes(size);
  return { kind: "bitmap", width, height, data };
}

function readTilemap(reader: ByteReader, context: CelContext, layer: FileLayer): Tilemap {
  const [width, height, bits] = reader.list(3, () => reader.u16());
  if (![8, 16, 32].includes(bits)) reader.fail(`a tile of layer "${layer.name}" has ${bits} bits`);
  const masks = { id: reader.u32(), x: reader.u32(), y: reader.u32(), diagonal: reader.u32() };
  reader.skip(10);
  const tileset = context.tilesets.get(layer.tilesetId ?? -1) ?? reader.fail(`layer "${layer.name}" has no tileset`);
  const data = context.inflater.read(reader, reader.remaining, (width * height * bits) / 8);
  return { kind: "tilemap", width, height, data, bytesPerTile: bits / 8, masks, tileset };
}

export function readCel(reader: ByteReader, context: CelContext): FileCel {
  const index = reader.u16();
  const layer = context.layers[index] ?? reader.fail(`it is on layer ${index}, which does not exist`);
  const position = { x: reader.i16(), y: reader.i16() };
  const opacity = reader.u8();
  const type = reader.u16();
  const cel = { layer: index, ...position, opacity, zIndex: reader.i16(), userData: {} };
  reader.skip(5);

  switch (type) {
    case CEL_TYPES.raw:
    case CEL_TYPES.compressed:
      return { ...cel, content: readBitmap(reader, context, type === CEL_TYPES.compressed) };
    case CEL_TYPES.tilemap:
      return { ...cel, content: readTilemap(reader, context, layer) };
    case CEL_TYPES.linked: {
      const frame = reader.u16();
      const linked = context.cels[frame]?.get(index);
      if (!linked) reader.fail(`it links to frame ${frame + 1} of layer "${layer.name}", which has no cel`);
      return { ...cel, content: linked.content, userData: linked.userData };
    }
    default:
      return reader.fail(`it has the unknown type ${type}`);
  }
}
