import { byDepth } from "../layers.js";
import { LIMITS, checkCanvas, checkLimit } from "../limits.js";
import type { AseProperties, AseSize, AseTag, AseUserData, Cel, Layer } from "../model.js";
import { byFrame } from "../slices.js";
import { LONGEST_NAME } from "./item-names.js";
import { locateFrames } from "./locate-frames.js";
import { layersInNames, locateLayers } from "./locate-layers.js";
import type { AsepriteSheet, Piece, SheetFrame } from "./model.js";
import { parseExport } from "./parse-json.js";
import { type Entry, type Export, validateExport } from "./schema.js";

type Meta = Export["meta"];

function userDataOf(json: { data?: string; color?: string; properties?: AseProperties }): AseUserData {
  const { data: text, color, properties } = json;
  return { ...(text && { text }), ...(color && { color }), ...(properties && { properties }) };
}

function readLayers(listed: Meta["layers"], source: string): Layer[] {
  const groupNames = new Set(listed.map((layer) => layer.group));
  const hasOpacities = listed.some((layer) => layer.opacity !== undefined);
  const latestGroups = new Map<string | undefined, { index: number; depth: number }>();
  return listed.map((layer, index) => {
    const { name, blendMode } = layer;
    const group = latestGroups.get(layer.group) ?? { index: -1, depth: 0 };
    checkLimit(source, "the nesting of groups", group.depth, LIMITS.nesting);
    const isGroup = layer.opacity === undefined && (hasOpacities || groupNames.has(name));
    if (isGroup) latestGroups.set(name, { index, depth: group.depth + 1 });
    return { name, parent: group.index, isGroup, visible: true, blendMode, userData: userDataOf(layer) };
  });
}

function readTag(tag: Meta["frameTags"][number], source: string): AseTag {
  const { name, from, to, direction, repeat } = tag;
  if (to < from) throw new Error(`${source}: tag "${name}" runs from frame ${from} back to frame ${to}.`);
  return { name, from, to, direction, repeat, userData: userDataOf(tag) };
}

const canvasOf = (entry: Entry): AseSize => entry.sourceSize ?? entry.spriteSourceSize ?? entry.frame;

/** Inner padding makes `frame` larger than the picture, equally on each side. */
function pieceOf({ frame, spriteSourceSize }: Entry, isGrid: boolean): Piece {
  const placed = spriteSourceSize ?? { ...frame, x: 0, y: 0 };
  const [width, height] = [Math.min(frame.width, placed.width), Math.min(frame.height, placed.height)];
  const [x, y] = [frame.x + ((frame.width - width) >> 1), frame.y + ((frame.height - height) >> 1)];
  return { region: { x, y, width, height }, offset: isGrid ? { x: 0, y: 0 } : { x: placed.x, y: placed.y } };
}

/** "Sprite Grid" cuts each frame into cells, and gives each cell's place in the sprite as if it were trimmed. */
function gridCells(entries: readonly Entry[]): number {
  const places = new Set<string>();
  for (const entry of entries) {
    const [placed, canvas] = [entry.spriteSourceSize, canvasOf(entry)];
    if (placed?.width !== canvas.width || placed.height !== canvas.height) return 1;
    places.add(`${placed.x} ${placed.y}`);
  }
  return places.size;
}

function celsByFrame(listed: Meta["layers"]): Map<number, Cel[]> {
  const cels = new Map<number, Cel[]>();
  for (const [layer, json] of listed.entries()) {
    for (const cel of json.cels) {
      if (!cels.has(cel.frame)) cels.set(cel.frame, []);
      cels.get(cel.frame)?.push({ layer, zIndex: cel.zIndex, userData: userDataOf(cel) });
    }
  }
  return cels;
}

/** Reads the JSON file of "Export Sprite Sheet". `source` names it in errors. */
export function readAsepriteSheet(bytes: Uint8Array, source: string): AsepriteSheet {
  checkLimit(source, "the file's size in bytes", bytes.length, LIMITS.fileBytes);
  const { frames: entries, meta } = validateExport(parseExport(bytes, source), source);
  if (entries.length === 0) throw new Error(`${source}: the export has no frames.`);
  checkLimit(source, "the number of frames", entries.length, LIMITS.frames);
  checkLimit(source, "the number of layers", meta.layers.length, LIMITS.layers);
  checkLimit(source, "the number of tags", meta.frameTags.length, LIMITS.tags);
  const width = entries.reduce((most, entry) => Math.max(most, canvasOf(entry).width), 0);
  const height = entries.reduce((most, entry) => Math.max(most, canvasOf(entry).height), 0);
  checkCanvas(source, width, height);

  const items = entries.map(({ filename, duration }) => ({ name: filename.slice(-LONGEST_NAME), duration }));
  const unlisted = (name: string): Meta["layers"][number] => ({ name, blendMode: "normal", cels: [] });
  const layers = readLayers(meta.layers.length > 0 ? meta.layers : layersInNames(items).map(unlisted), source);
  const cells = gridCells(entries);
  const tags = meta.frameTags
    .map((tag) => readTag(tag, source))
    .map((tag) => ({ ...tag, from: tag.from * cells, to: (tag.to + 1) * cells - 1 }));
  const located = locateLayers(items, cells > 1 ? [] : layers, tags);
  const frameIndices = cells > 1 ? [...entries.keys()] : locateFrames(located, tags, source);

  const cels = celsByFrame(meta.layers);
  const frames: (SheetFrame | undefined)[] = [];
  for (const [index, entry] of entries.entries()) {
    const [at, { layer }] = [frameIndices[index], located[index]];
    const frame = frames[at] ?? { duration: entry.duration || 1, cels: cels.get(at) ?? [], pieces: [] };
    // Split by tag, a frame that two tags share is exported twice.
    if (frame.pieces.some((piece) => piece.layer === layer)) continue;
    const zIndex = frame.cels.find((cel) => cel.layer === layer)?.zIndex ?? 0;
    frames[at] = { ...frame, pieces: [...frame.pieces, { ...pieceOf(entry, cells > 1), layer, zIndex }].sort(byDepth) };
  }

  return {
    kind: "sheet",
    source,
    width,
    height,
    image: meta.image,
    splitByLayer: located[0].layer >= 0,
    layers,
    frames: Array.from(frames),
    tags,
    slices: meta.slices.map((slice) => ({
      name: slice.name,
      keys: slice.keys.sort(byFrame),
      userData: userDataOf(slice),
    })),
    userData: {},
  };
}
