// Writes small LDtk projects, with only the keys that are read.
import { PNG } from "pngjs";
import { tempFolder } from "../../support/folders.js";

export const json = (value) => new TextEncoder().encode(JSON.stringify(value, null, "\t"));

export function tileset(more = {}) {
  const size = { pxWid: 32, pxHei: 16, tileGridSize: 8, spacing: 0, padding: 0 };
  return { identifier: "Ground", uid: 1, relPath: "ground.png", ...size, ...more };
}

/** A tile of the default tileset, which has four a row. */
export function tile(x, y, id, more = {}) {
  return { px: [x, y], src: [(id % 4) * 8, Math.floor(id / 4) * 8], f: 0, t: id, a: 1, ...more };
}

export const field = (name, type, value) => ({ __identifier: name, __type: type, __value: value });

export function entity(name, [x, y], more = {}) {
  const box = { px: [x, y], __grid: [x >> 3, y >> 3], __pivot: [0.5, 1], width: 8, height: 16 };
  return { __identifier: name, iid: `${name}-${x}-${y}`, __tags: [], fieldInstances: [], ...box, ...more };
}

/** `definition` goes to the project's definition of the layer. */
export function layer(name, type, more = {}) {
  return {
    ...{ __identifier: name, __type: type, iid: `layer-${name}`, __cWid: 4, __cHei: 4, __gridSize: 8 },
    ...{ __opacity: 1, visible: true, __pxTotalOffsetX: 0, __pxTotalOffsetY: 0, pxOffsetX: 0, pxOffsetY: 0 },
    ...{ intGridCsv: [], autoLayerTiles: [], gridTiles: [], entityInstances: [], __tilesetDefUid: null },
    ...more,
  };
}

export const tiles = (name, gridTiles, more = {}) => layer(name, "Tiles", { __tilesetDefUid: 1, gridTiles, ...more });
export const autoTiles = (name, autoLayerTiles, more = {}) =>
  layer(name, "AutoLayer", { __tilesetDefUid: 1, autoLayerTiles, ...more });
export const entities = (entityInstances, more = {}) => layer("Things", "Entities", { entityInstances, ...more });

/** Rows of digits. 1 (dirt) and 2 (stone) are in the group "walls"; 3 (ladder) and 4 (unnamed) are in none. */
export function intGrid(rows, more = {}) {
  const definition = {
    intGridValuesGroups: [{ uid: 1, identifier: "walls" }],
    intGridValues: [
      { value: 3, identifier: "ladder", color: "#0000FF", groupUid: 0 },
      { value: 1, identifier: "dirt", color: "#FF0000", groupUid: 1 },
      { value: 2, identifier: "stone", color: "#00FF00", groupUid: 1 },
      { value: 4, identifier: null, color: "#FFFF00", groupUid: 0 },
    ],
  };
  const intGridCsv = [...rows.join("")].map((digit) => Number(digit) || 0);
  return layer("Solid", "IntGrid", { __cWid: rows[0].length, __cHei: rows.length, intGridCsv, definition, ...more });
}

/** Layers are listed from the top one down, as in the file. */
export function level(name, layerInstances = [], more = {}) {
  const box = { worldX: 0, worldY: 0, pxWid: 32, pxHei: 32 };
  return { identifier: name, iid: `iid-${name}`, uid: 0, __bgColor: "#102030", layerInstances, ...box, ...more };
}

/** The definitions of layers, entities and fields are worked out from the levels. */
export function project(levels, { defs = {}, ...more } = {}) {
  const all = [...levels, ...(more.worlds ?? []).flatMap((world) => world.levels)];
  const layers = all.flatMap((each) => each.layerInstances);
  const unique = (items) => [...new Map(items.map((item) => [item.identifier, item])).values()];
  const fieldDefs = (owners) =>
    unique(
      owners.flatMap((o) => o.fieldInstances ?? []).map((f) => ({ identifier: f.__identifier, __type: f.__type })),
    );
  const layerDefs = unique(layers.map((each) => ({ identifier: each.__identifier, ...each.definition })));
  layerDefs.forEach((definition, index) => (definition.uid = 100 + index));
  for (const each of layers) each.layerDefUid = layerDefs.find((d) => d.identifier === each.__identifier).uid;
  const placed = layers.flatMap((each) => each.entityInstances);
  const entityDefs = [...new Set(placed.map((each) => each.__identifier))].map((identifier) => ({
    ...{ identifier, color: "#FFCC00", tags: [] },
    fieldDefs: fieldDefs(placed.filter((each) => each.__identifier === identifier)),
  }));
  return {
    ...{ jsonVersion: "1.5.3", worldLayout: "Free", defaultGridSize: 8, levels, ...more },
    defs: {
      ...{ layers: layerDefs, tilesets: [tileset()], entities: entityDefs, levelFields: fieldDefs(all), enums: [] },
      ...defs,
    },
  };
}

/** The files of a project that saves its levels separately. */
export function separateLevels(name, whole) {
  const pathOf = (each) => `${name}/${each.identifier}.ldtkl`;
  const levels = whole.levels.map((each) => ({ ...each, layerInstances: null, externalRelPath: pathOf(each) }));
  return {
    [`${name}.ldtk`]: { ...whole, levels },
    ...Object.fromEntries(whole.levels.map((each) => [pathOf(each), each])),
  };
}

/** An opaque image in which no two nearby pixels are alike, so that any flip or shift shows. */
export function pattern(width, height) {
  const image = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    image.data.set([(x * 23 + 40) % 256, (y * 29 + 30) % 256, (x * 7 + y * 11) % 256, 255], at * 4);
  }
  return PNG.sync.write(image);
}

/** A temporary folder with the default tileset's image and these files, given as bytes, text or JSON. */
export function assetFolder(files = {}) {
  const isRaw = (content) => content instanceof Uint8Array || typeof content === "string";
  const raw = Object.entries(files).map(([name, content]) => [name, isRaw(content) ? content : json(content)]);
  return tempFolder({ "ground.png": pattern(32, 16), ...Object.fromEntries(raw) });
}
