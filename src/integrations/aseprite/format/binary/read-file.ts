import { LIMITS, checkCanvas, checkLimit } from "../limits.js";
import type { AseTag, AseUserData, Slice } from "../model.js";
import { ByteReader } from "./byte-reader.js";
import { type CelContext, readCel, readTileset } from "./cels.js";
import { readExternalNames, readLayer, readOldPalette, readPalette, readSlice, readTags } from "./chunks.js";
import { Inflater } from "./inflater.js";
import type { AsepriteFile, FileCel, FileFrame, FileLayer, Header, Tileset } from "./model.js";
import { readUserData } from "./user-data.js";

const HEADER_SIZE = 128;
const FRAME_MAGIC = 0xf1fa;
const HEADER_FLAGS = { layerOpacity: 1, composeGroups: 2 };

/** Chunks of other types hold nothing that a game shows. */
const CHUNKS = {
  0x0004: "old palette",
  0x0011: "6-bit palette",
  0x2004: "layer",
  0x2005: "cel",
  0x2008: "external files",
  0x2018: "tags",
  0x2019: "palette",
  0x2020: "user data",
  0x2022: "slice",
  0x2023: "tileset",
} as const;
type ChunkName = (typeof CHUNKS)[keyof typeof CHUNKS];

/** Whether the bytes start as a binary Aseprite file does. */
export function isAsepriteFile(bytes: Uint8Array): boolean {
  return bytes[4] === 0xe0 && bytes[5] === 0xa5;
}

function readHeader(reader: ByteReader, source: string): Header {
  reader.skip(6);
  const [frameCount, width, height, depth] = reader.list(4, () => reader.u16());
  const flags = reader.u32();
  const defaultDuration = reader.u16();
  reader.skip(8);
  const transparentIndex = reader.u8();
  if (![8, 16, 32].includes(depth)) reader.fail(`the colour depth is ${depth}, not 8, 16 or 32`);
  if (frameCount === 0) reader.fail("the sprite has no frames");
  checkCanvas(source, width, height);
  checkLimit(source, "the number of pixels in all frames", width * height * frameCount, LIMITS.spritePixels);
  return {
    frameCount,
    width,
    height,
    transparentIndex,
    defaultDuration,
    bytesPerPixel: depth / 8,
    hasLayerOpacity: (flags & HEADER_FLAGS.layerOpacity) !== 0,
    composesGroups: (flags & HEADER_FLAGS.composeGroups) !== 0,
  };
}

/** Gathers a file's chunks, which refer to those before them. */
class Contents implements CelContext {
  readonly inflater = new Inflater();
  readonly layers: FileLayer[] = [];
  readonly tilesets = new Map<number, Tileset>();
  readonly cels: Map<number, FileCel>[] = [];
  readonly slices: Slice[] = [];
  readonly userData: AseUserData = {};
  tags: AseTag[] = [];
  externalNames = new Map<number, string>();
  private palette: Uint8Array = new Uint8Array(256 * 4);
  private hasNewPalette = false;
  private readonly openGroups: number[] = [];
  /** Those that the next user data chunks belong to, in order. */
  private described: { userData: AseUserData }[] = [this];

  constructor(readonly header: Header) {}

  readFrame(file: ByteReader, place: string): FileFrame {
    const size = new ByteReader(file.bytes(Math.min(4, file.remaining)), place).u32();
    const reader = new ByteReader(file.bytes(Math.min(Math.max(size - 4, 0), file.remaining)), place);
    if (reader.u16() !== FRAME_MAGIC) reader.fail("it does not start as a frame does");
    const [oldCount, duration] = reader.list(3, () => reader.u16());
    const count = reader.u32() || oldCount;
    const cels = new Map<number, FileCel>();
    this.cels.push(cels);
    for (let index = 0; index < count; index++) {
      const chunkSize = reader.u32();
      const name: ChunkName | undefined = CHUNKS[reader.u16() as keyof typeof CHUNKS];
      const data = reader.bytes(chunkSize - 6);
      if (name) this.readChunk(name, new ByteReader(data, `${place}, ${name} chunk`), cels);
    }
    return { duration: duration || this.header.defaultDuration || 1, cels: [...cels.values()], palette: this.palette };
  }

  private readChunk(name: ChunkName, reader: ByteReader, cels: Map<number, FileCel>): void {
    switch (name) {
      case "old palette":
      case "6-bit palette":
        if (!this.hasNewPalette) this.palette = readOldPalette(reader, this.palette, name === "old palette" ? 8 : 6);
        break;
      case "palette":
        this.palette = readPalette(reader, this.palette);
        this.hasNewPalette = true;
        break;
      case "external files":
        this.externalNames = readExternalNames(reader);
        break;
      case "layer":
        this.layers.push(readLayer(reader, this.header, this.layers.length, this.openGroups));
        this.described = this.layers.slice(-1);
        break;
      case "cel": {
        const cel = readCel(reader, this);
        cels.set(cel.layer, cel);
        this.described = [cel];
        break;
      }
      case "tags":
        this.tags = readTags(reader, this.header);
        this.described = [...this.tags];
        break;
      case "slice":
        this.slices.push(readSlice(reader));
        this.described = this.slices.slice(-1);
        break;
      case "tileset":
        this.tilesets.set(...readTileset(reader, this));
        this.described = [];
        break;
      case "user data":
        // Filled in place, since linked cels share the object.
        Object.assign(this.described.shift()?.userData ?? {}, readUserData(reader, this.externalNames));
    }
  }
}

function drawnPixels({ width, height, frames, layers, composesGroups }: AsepriteFile): number {
  const groups = composesGroups ? layers.filter((layer) => layer.isGroup).length : 0;
  let total = groups * frames.length * width * height;
  for (const { content } of frames.flatMap((frame) => frame.cels)) {
    const unit = content.kind === "tilemap" ? content.tileset : { width: 1, height: 1 };
    total += Math.min(width, content.width * unit.width) * Math.min(height, content.height * unit.height);
  }
  return total;
}

/** Reads a binary `.aseprite` or `.ase` file. `source` names it in errors. */
export function readAsepriteFile(bytes: Uint8Array, source: string): AsepriteFile {
  checkLimit(source, "the file's size in bytes", bytes.length, LIMITS.fileBytes);
  if (bytes.length === 0) throw new Error(`${source}: the file is empty.`);
  if (!isAsepriteFile(bytes)) throw new Error(`${source}: not an Aseprite file, as it lacks Aseprite's header.`);
  const file = new ByteReader(bytes, `${source}, header`);
  const header = readHeader(new ByteReader(file.bytes(HEADER_SIZE), file.place), source);
  const contents = new Contents(header);
  const frames = Array.from({ length: header.frameCount }, (_, index) =>
    contents.readFrame(file, `${source}, frame ${index + 1}`),
  );
  const { layers, tags, slices, userData } = contents;
  const sprite: AsepriteFile = { kind: "file", source, ...header, layers, frames, tags, slices, userData };
  checkLimit(source, "the number of pixels to draw", drawnPixels(sprite), LIMITS.drawnPixels);
  return sprite;
}
