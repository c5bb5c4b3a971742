// Turns a map of letters into the layers of an LDtk level.
import { createHash } from "node:crypto";
import { UID, entityDefinitions, groundRule, layerDefinitions, levelFields } from "./ldtk-definitions.js";
import { ENTITIES, type LEVELS } from "./levels.js";
import { noise } from "./picture.js";
import { COLUMNS, GRID, OPEN, scenery } from "./tiles.js";

type Cell = { x: number; y: number; letter: string };

/** Saves name embers and lamps by their iids, so these stay the same from one run to the next. */
export function iid(...parts: (string | number)[]): string {
  const hex = createHash("sha1").update(parts.join()).digest("hex");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

function field({ identifier, __type, uid }: (typeof levelFields)[number], value: string | number) {
  const stored = __type === "Color" ? parseInt(String(value).slice(1), 16) : value;
  const realEditorValues = [{ id: __type === "String" ? "V_String" : "V_Int", params: [stored] }];
  return { __identifier: identifier, __type, __value: value, __tile: null, defUid: uid, realEditorValues };
}

function tile(x: number, y: number, id: number, d: number[]) {
  const src = [(id % COLUMNS) * GRID, Math.floor(id / COLUMNS) * GRID];
  return { px: [x * GRID, y * GRID], src, f: 0, t: id, d, a: 1 };
}

/** The level at `index` is made of the ground at that index. */
export function writeLevel({ name, fields, map }: (typeof LEVELS)[number], index: number) {
  const rows = map.trim().split(/\s+/);
  const width = rows[0].length;
  if (rows.some((row) => row.length !== width)) throw new Error(`The rows of ${name} differ in length.`);
  const cells = rows.flatMap((row, y) => [...row].map((letter, x): Cell => ({ x, y, letter })));
  const isGround = (x: number, y: number) => (rows[y]?.[x] ?? "#") === "#";

  function groundTile({ x, y }: Cell) {
    const sides = [
      [0, -1, OPEN.top],
      [1, 0, OPEN.right],
      [0, 1, OPEN.bottom],
      [-1, 0, OPEN.left],
    ];
    const rule = groundRule(
      index,
      sides.reduce((open, [dx, dy, bit]) => open + (isGround(x + dx, y + dy) ? 0 : bit), 0),
    );
    const [id] = rule.tileRectsIds[Math.floor(noise(x, y) * rule.tileRectsIds.length)];
    return tile(x, y, id, [rule.uid, y * width + x]);
  }

  function sceneryTiles({ x, y, letter }: Cell) {
    const { tree, bush, tuft, flower } = scenery(index);
    const isBare = letter !== "#" && letter !== "^" && rows[y + 1]?.[x] === "#";
    const plant = isBare ? [tuft, flower, tuft][Math.floor(noise(x, y + 40) * 6)] : undefined;
    const [column, row, columns, height] = { T: tree, '"': bush }[letter] ?? plant ?? [0, 0, 0, 0];
    return Array.from({ length: columns * height }, (_, at) => {
      const [dx, dy] = [at % columns, Math.floor(at / columns)];
      const [cx, cy] = [x + dx - ((columns - 1) >> 1), y + dy - height + 1];
      return tile(cx, cy, (row + dy) * COLUMNS + column + dx, [cy * width + cx]);
    });
  }

  function entities({ x, y, letter }: Cell) {
    const kind = Object.entries(ENTITIES).find(([key]) => key === letter)?.[1];
    const definition = entityDefinitions.find(({ identifier }) => identifier === kind?.name);
    if (!kind || !definition || (letter === "=" && rows[y][x - 1] === "=")) return [];
    const columns = letter === "=" ? rows[y].slice(x).search(/[^=]|$/) : 1;
    return {
      ...{
        __identifier: kind.name,
        iid: iid(name, x, y),
        defUid: definition.uid,
        __smartColor: kind.color,
        __tags: [],
      },
      ...{ px: [(x + columns / 2) * GRID, (y + 1) * GRID], __grid: [x + (columns >> 1), y], __pivot: [0.5, 1] },
      ...{ width: columns * GRID, height: GRID },
      fieldInstances: "range" in kind ? [field(definition.fieldDefs[0], kind.range)] : [],
    };
  }

  const layer = (
    { identifier, type, uid, tilesetDefUid }: (typeof layerDefinitions)["things" | "ground"],
    content: object,
  ) => ({
    ...{
      __identifier: identifier,
      __type: type,
      iid: iid(name, identifier),
      layerDefUid: uid,
      levelId: UID.levels + index,
    },
    ...{
      __cWid: width,
      __cHei: rows.length,
      __gridSize: GRID,
      __opacity: 1,
      visible: true,
      seed: 1,
      optionalRules: [],
    },
    ...{ __tilesetDefUid: tilesetDefUid, __tilesetRelPath: tilesetDefUid && "tiles.png" },
    ...{ __pxTotalOffsetX: 0, __pxTotalOffsetY: 0, pxOffsetX: 0, pxOffsetY: 0 },
    ...{ intGridCsv: [], autoLayerTiles: [], gridTiles: [], entityInstances: [], ...content },
  });

  const values: Record<string, string> = fields;
  return {
    ...{ identifier: name, iid: iid(name), uid: UID.levels + index, useAutoIdentifier: false, __neighbours: [] },
    ...{ worldX: -1, worldY: -1, worldDepth: 0, pxWid: width * GRID, pxHei: rows.length * GRID },
    ...{ bgColor: fields.zenith, __bgColor: fields.zenith, __smartColor: fields.horizon, bgPivotX: 0.5, bgPivotY: 0.5 },
    fieldInstances: levelFields.map((definition) => field(definition, values[definition.identifier])),
    layerInstances: [
      layer(layerDefinitions.things, { entityInstances: cells.flatMap(entities) }),
      layer(layerDefinitions.ground, {
        intGridCsv: cells.map(({ letter }) => (letter === "#" ? index + 1 : 0)),
        autoLayerTiles: cells.filter(({ letter }) => letter === "#").map(groundTile),
      }),
      layer(layerDefinitions.scenery, { gridTiles: cells.flatMap(sceneryTiles) }),
    ],
  };
}
