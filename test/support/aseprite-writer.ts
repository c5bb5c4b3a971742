import { zlibSync } from "fflate";
import { BLEND_MODES, DIRECTIONS } from "../../src/integrations/aseprite/format/model.js";

export type Rgba = readonly [number, number, number, number];
type Rect = readonly [x: number, y: number, width: number, height: number];

export interface UserDataSpec {
  text?: string;
  color?: Rgba;
  /** Booleans, numbers, strings, arrays and objects. */
  properties?: Record<string, unknown>;
}

export interface LayerSpec {
  name: string;
  group?: boolean;
  /** How many groups it is inside. A group comes before its children. */
  depth?: number;
  hidden?: boolean;
  background?: boolean;
  reference?: boolean;
  opacity?: number;
  blendMode?: (typeof BLEND_MODES)[number];
  /** Makes it a tilemap layer. */
  tileset?: number;
  userData?: UserDataSpec;
}

export interface CelSpec {
  layer?: number;
  x?: number;
  y?: number;
  opacity?: number;
  zIndex?: number;
  /** In pixels or tiles. The canvas's size by default. */
  width?: number;
  height?: number;
  /** Bytes in the file's colour depth. */
  pixels?: ArrayLike<number>;
  /** Tile ids, each with any of `TILE_FLIPS`. */
  tiles?: number[];
  /** The frame whose cel this one shares. */
  link?: number;
  uncompressed?: boolean;
  userData?: UserDataSpec;
}

export interface TagSpec {
  name: string;
  from: number;
  to: number;
  direction?: (typeof DIRECTIONS)[number];
  repeat?: number;
  userData?: UserDataSpec;
}

export interface SliceSpec {
  name: string;
  keys: { frame?: number; bounds: Rect; center?: Rect; pivot?: readonly [number, number] }[];
  userData?: UserDataSpec;
}

export interface SpriteSpec {
  width: number;
  height: number;
  /** 32 is RGBA, 16 greyscale and 8 indexed. */
  depth?: 8 | 16 | 32;
  transparentIndex?: number;
  composeGroups?: boolean;
  /** Back to front. One layer by default. */
  layers?: LayerSpec[];
  frames: { duration?: number; cels?: CelSpec[]; palette?: Rgba[]; oldPalette?: Rgba[] }[];
  tags?: TagSpec[];
  slices?: SliceSpec[];
  /** `pixels` holds the tiles one under another. Tile 0 is the empty one. */
  tilesets?: { width: number; height: number; pixels: ArrayLike<number> }[];
  userData?: UserDataSpec;
}

export const TILE_FLIPS = { x: 0x80000000, y: 0x40000000, diagonal: 0x20000000 };

/** A cel from rows of characters. Those that `colors` lacks are transparent. */
export function pixelArt(rows: readonly string[], colors: Record<string, Rgba>): CelSpec {
  const width = Math.max(...rows.map((row) => row.length));
  const pixels = rows.flatMap((row) => [...row.padEnd(width)].flatMap((key) => colors[key] ?? [0, 0, 0, 0]));
  return { width, height: rows.length, pixels };
}

const join = (...parts: (Uint8Array | Uint8Array[])[]) => Buffer.concat(parts.flat());
const zeros = (count: number) => Buffer.alloc(count);
const u8 = (...values: number[]) => Buffer.from(values);
const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const string = (text: string) => join(u16(Buffer.byteLength(text)), Buffer.from(text));
const sized = (body: Uint8Array) => join(u32(body.length + 4), body);
const chunk = (type: number, ...parts: (Uint8Array | Uint8Array[])[]) => sized(join(u16(type), ...parts));

function property(value: unknown): Buffer {
  if (typeof value === "boolean") return join(u16(1), u8(Number(value)));
  if (typeof value === "string") return join(u16(13), string(value));
  if (typeof value === "number") {
    return value === (value | 0) ? join(u16(6), u32(value)) : join(u16(12), Buffer.from(Float64Array.of(value).buffer));
  }
  if (Array.isArray(value)) return join(u16(17), u32(value.length), u16(0), value.map(property));
  return join(u16(18), properties(value as object));
}

function properties(values: object): Buffer {
  const entries = Object.entries(values).map(([name, value]) => join(string(name), property(value)));
  return join(u32(entries.length), entries);
}

function userData(data: UserDataSpec | undefined): Buffer[] {
  if (!data) return [];
  const flags = (data.text ? 1 : 0) | (data.color ? 2 : 0) | (data.properties ? 4 : 0);
  const maps = data.properties ? sized(join(u32(1, 0), properties(data.properties))) : [];
  return [chunk(0x2020, u32(flags), data.text ? string(data.text) : [], u8(...(data.color ?? [])), maps)];
}

function layer(spec: LayerSpec): Buffer[] {
  const flags = (spec.hidden ? 0 : 1) | 2 | (spec.background ? 8 : 0) | (spec.reference ? 64 : 0);
  const type = spec.group ? 1 : spec.tileset === undefined ? 0 : 2;
  const head = u16(flags, type, spec.depth ?? 0, 0, 0, BLEND_MODES.indexOf(spec.blendMode ?? "normal"));
  const tileset = spec.tileset === undefined ? [] : u32(spec.tileset);
  return [
    chunk(0x2004, head, u8(spec.opacity ?? 255, 0, 0, 0), string(spec.name), tileset),
    ...userData(spec.userData),
  ];
}

function celContent(spec: CelSpec, sprite: SpriteSpec): [type: number, content: Uint8Array] {
  if (spec.link !== undefined) return [1, u16(spec.link)];
  const size = u16(spec.width ?? sprite.width, spec.height ?? sprite.height);
  if (spec.tiles) {
    const masks = u32(0x1fffffff, TILE_FLIPS.x, TILE_FLIPS.y, TILE_FLIPS.diagonal);
    return [3, join(size, u16(32), masks, zeros(10), zlibSync(u32(...spec.tiles)))];
  }
  const pixels = Uint8Array.from(spec.pixels ?? []);
  return spec.uncompressed ? [0, join(size, pixels)] : [2, join(size, zlibSync(pixels))];
}

function cel(spec: CelSpec, sprite: SpriteSpec): Buffer[] {
  const [type, content] = celContent(spec, sprite);
  const head = join(
    u16(spec.layer ?? 0, spec.x ?? 0, spec.y ?? 0),
    u8(spec.opacity ?? 255),
    u16(type, spec.zIndex ?? 0),
  );
  return [chunk(0x2005, head, zeros(5), content), ...userData(spec.userData)];
}

function tags(specs: TagSpec[]): Buffer[] {
  if (specs.length === 0) return [];
  const entries = specs.map(({ name, from, to, direction = "forward", repeat = 0 }) =>
    join(u16(from, to), u8(DIRECTIONS.indexOf(direction)), u16(repeat), zeros(10), string(name)),
  );
  return [chunk(0x2018, u16(specs.length), zeros(8), entries), ...specs.flatMap((tag) => userData(tag.userData ?? {}))];
}

function slice({ name, keys, userData: data }: SliceSpec): Buffer[] {
  const flags = (keys[0].center ? 1 : 0) | (keys[0].pivot ? 2 : 0);
  const entries = keys.map((key) => u32(key.frame ?? 0, ...key.bounds, ...(key.center ?? []), ...(key.pivot ?? [])));
  return [chunk(0x2022, u32(keys.length, flags, 0), string(name), entries), ...userData(data)];
}

function palettes({ palette, oldPalette }: SpriteSpec["frames"][number]): Buffer[] {
  const chunks: Buffer[] = [];
  if (palette) {
    const colors = palette.map((color) => u8(0, 0, ...color));
    chunks.push(chunk(0x2019, u32(palette.length, 0, palette.length - 1, 0, 0), colors));
  }
  if (oldPalette) {
    const colors = oldPalette.map((color) => u8(...color.slice(0, 3)));
    chunks.push(chunk(0x0004, u16(1), u8(0, oldPalette.length), colors));
  }
  return chunks;
}

function definitions(sprite: SpriteSpec): Buffer[] {
  const tilesets = (sprite.tilesets ?? []).map(({ width, height, pixels }, id) => {
    const count = pixels.length / (width * height * ((sprite.depth ?? 32) / 8));
    const packed = zlibSync(Uint8Array.from(pixels));
    return chunk(0x2023, u32(id, 6, count), u16(width, height, 1), zeros(14), string(""), u32(packed.length), packed);
  });
  return [
    ...userData(sprite.userData),
    ...tilesets,
    ...tags(sprite.tags ?? []),
    ...(sprite.layers ?? [{ name: "Layer 1" }]).flatMap(layer),
    ...(sprite.slices ?? []).flatMap(slice),
  ];
}

/** The bytes of an `.aseprite` file. */
export function writeAseprite(sprite: SpriteSpec): Uint8Array {
  const frames = sprite.frames.map((frame, index) => {
    const cels = (frame.cels ?? []).flatMap((spec) => cel(spec, sprite));
    const chunks = [...palettes(frame), ...(index === 0 ? definitions(sprite) : []), ...cels];
    return sized(
      join(u16(0xf1fa, Math.min(chunks.length, 0xffff), frame.duration ?? 100, 0), u32(chunks.length), chunks),
    );
  });
  const header = join(
    u16(0xa5e0, frames.length, sprite.width, sprite.height, sprite.depth ?? 32),
    u32(sprite.composeGroups ? 3 : 1),
    u16(100),
    zeros(8),
    u8(sprite.transparentIndex ?? 0, 0, 0, 0),
    u16(sprite.frames[0]?.palette?.length ?? 0),
    u8(1, 1),
    zeros(92),
  );
  return new Uint8Array(sized(join(header, frames)));
}
