import { describe } from "../../../common/describe.js";
import type { EntityData, LayerData, LevelData, ProjectData, TileList, TilesetData } from "./data.js";
import { readFields, tileRect } from "./fields.js";
import { readJsonFile } from "./json-file.js";
import { MOST_CELLS_A_LAYER } from "./limits.js";
import * as schema from "./schema.js";

interface TileJson {
  px?: unknown[];
  src?: unknown[];
  f?: unknown;
  a?: unknown;
}

const isInt32 = (value: unknown): value is number => typeof value === "number" && (value | 0) === value;

function tileIdAt(tileset: TilesetData | undefined, x: number, y: number): number {
  if (!tileset) return -1;
  const step = tileset.tileSize + tileset.spacing;
  const column = Math.floor((x - tileset.padding) / step);
  const row = Math.floor((y - tileset.padding) / step);
  const inside = column >= 0 && row >= 0 && column < tileset.columns && row < tileset.rows;
  return inside ? row * tileset.columns + column : -1;
}

// Tiles and IntGrid values are checked by hand: a schema would take several times as long as parsing the file.
function readTiles(list: readonly unknown[], tileset: TilesetData | undefined, place: string): TileList {
  const count = list.length;
  const [x, y, id] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const [flips, alpha] = [new Uint8Array(count), new Float64Array(count)];
  for (let at = 0; at < count; at++) {
    const { px, src, f = 0, a = 1 } = (list[at] ?? {}) as TileJson;
    const left = px?.[0];
    const top = px?.[1];
    if (!isInt32(left) || !isInt32(top) || !isInt32(src?.[0]) || !isInt32(src[1]) || !isInt32(f)) {
      throw new Error(`${place}: tile ${at} needs whole numbers for px, src and f.`);
    }
    if (typeof a !== "number") throw new Error(`${place}: tile ${at} has ${describe(a)} for its opacity.`);
    x[at] = left;
    y[at] = top;
    id[at] = tileIdAt(tileset, src[0], src[1]);
    flips[at] = f & 3;
    alpha[at] = a;
  }
  return { count, x, y, id, flips, alpha };
}

function readIntGrid({ __type, __cWid, __cHei, intGridCsv: values }: schema.LayerJson, place: string): Int32Array {
  if (__type !== "IntGrid") return new Int32Array(0);
  if (values.length !== __cWid * __cHei) {
    throw new Error(`${place}: intGridCsv has ${values.length} values for ${__cWid} × ${__cHei} cells.`);
  }
  const wrong = values.findIndex((value) => !isInt32(value));
  if (wrong >= 0) throw new Error(`${place}: intGridCsv[${wrong}] is ${describe(values[wrong])}, not a whole number.`);
  return new Int32Array(values as number[]);
}

function readEntity(
  json: schema.EntityJson,
  layer: schema.LayerJson,
  spareIid: string,
  project: ProjectData,
  place: string,
): EntityData {
  const definition = project.entities.get(json.__identifier);
  const tile = json.__tile ?? undefined;
  return {
    identifier: json.__identifier,
    iid: json.iid ?? spareIid,
    position: [json.px[0] + layer.__pxTotalOffsetX, json.px[1] + layer.__pxTotalOffsetY],
    cell: { cx: json.__grid[0], cy: json.__grid[1] },
    size: [json.width, json.height],
    pivot: json.__pivot,
    tags: json.__tags ?? definition?.tags ?? [],
    color: json.__smartColor ?? definition?.color ?? "#FFFFFF",
    tile:
      tile && tileRect(tile.tilesetUid, "srcRect" in tile ? tile.srcRect : [tile.x, tile.y, tile.w, tile.h], project),
    fields: readFields(json.fieldInstances, project, `${place}, entity "${json.__identifier}"`),
  };
}

function readLayer(json: schema.LayerJson, level: LevelData, project: ProjectData, levelPlace: string): LayerData {
  const place = `${levelPlace}, layer "${json.__identifier}"`;
  const { __cWid: columns, __cHei: rows, __tilesetDefUid: tilesetUid } = json;
  if (columns * rows > MOST_CELLS_A_LAYER) {
    throw new Error(`${place}: ${columns} × ${rows} cells is over the limit of ${MOST_CELLS_A_LAYER} for a layer.`);
  }
  const definition = project.layers.get(json.layerDefUid);
  if (!definition) throw new Error(`${place}: ${project.path} does not define it. Save the project again in LDtk.`);
  const tileset = project.tilesets.get(tilesetUid ?? NaN);
  const tiles = json.__type === "Tiles" ? json.gridTiles : json.autoLayerTiles;
  if (!tileset && typeof tilesetUid === "number" && tiles.length > 0) {
    throw new Error(`${place}: ${project.path} does not define its tileset (uid ${tilesetUid}).`);
  }
  const iid = json.iid ?? `${level.iid}-layer-${json.layerDefUid}`;
  return {
    identifier: json.__identifier,
    iid,
    type: json.__type,
    definition,
    columns,
    rows,
    gridSize: json.__gridSize,
    offset: [json.__pxTotalOffsetX, json.__pxTotalOffsetY],
    opacity: json.__opacity,
    visible: json.visible,
    tileset,
    tiles: readTiles(tiles, tileset, place),
    intGrid: readIntGrid(json, place),
    entities: json.entityInstances.map((entity, index) => readEntity(entity, json, `${iid}-${index}`, project, place)),
  };
}

function readLevelFile(bytes: Uint8Array, path: string, level: LevelData): Record<string, unknown> {
  const json = readJsonFile(bytes, path);
  if (!Array.isArray(json.layerInstances)) throw new Error(`${path}: not an LDtk level. It has no layerInstances.`);
  if (typeof json.iid === "string" && json.iid !== level.iid) {
    const found = describe(json.identifier);
    throw new Error(`${path}: it holds another level (${found}) than "${level.identifier}". Save the project again.`);
  }
  return json;
}

/** The layers of a level, from the bottom one up. `readFile` is called if the level has a file of its own. */
export function readLayers(
  project: ProjectData,
  level: LevelData,
  readFile: (path: string) => Uint8Array,
): LayerData[] {
  const { file } = level;
  const json = file ? readLevelFile(readFile(file), file, level) : { layerInstances: level.unreadLayers };
  const place = `${file ?? project.path}: level "${level.identifier}"`;
  const { layerInstances } = schema.check(schema.levelLayers, json, place);
  return layerInstances.map((layer) => readLayer(layer, level, project, place)).reverse();
}
