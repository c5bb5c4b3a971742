// The parts of LDtk's JSON that are read. What is optional here was added after version 0.9.
import * as v from "valibot";
import { describe } from "../../../common/describe.js";
import { MOST_CELLS_A_SIDE, MOST_IMAGE_PIXELS_A_SIDE } from "./limits.js";

const text = v.string();
const number = v.pipe(v.number(), v.finite());
const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const integer = between(-(2 ** 31), 2 ** 31 - 1);
const imagePixels = between(0, MOST_IMAGE_PIXELS_A_SIDE);
const gridSize = between(1, MOST_IMAGE_PIXELS_A_SIDE);
const pair = v.tuple([number, number]);
const box = v.tuple([number, number, number, number]);
const layout = v.nullish(v.picklist(["Free", "GridVania", "LinearHorizontal", "LinearVertical"]));
const unreadList = v.custom<unknown[]>(Array.isArray, "Invalid type: Expected Array");

export const color = v.pipe(text, v.regex(/^#[0-9a-f]{6}$/i, "Invalid colour: Expected #rrggbb"));
export const point = v.object({ cx: integer, cy: integer });
export const reference = v.object({ entityIid: text, layerIid: text, levelIid: text, worldIid: text });
export const tileRect = v.object({ tilesetUid: v.nullish(integer), x: number, y: number, w: number, h: number });

const field = v.object({ __identifier: text, __type: text, __value: v.optional(v.unknown()) });
const fieldDefinition = v.object({ identifier: text, __type: text });
const enumDefinition = v.object({ identifier: text, values: v.array(v.object({ id: text })) });

const entity = v.object({
  __identifier: text,
  __grid: pair,
  __pivot: pair,
  __tags: v.nullish(v.array(text)),
  __smartColor: v.nullish(color),
  __tile: v.nullish(v.union([tileRect, v.object({ tilesetUid: integer, srcRect: box })])),
  iid: v.nullish(text),
  px: pair,
  width: number,
  height: number,
  fieldInstances: v.array(field),
});

const layer = v.object({
  __identifier: text,
  __type: v.picklist(["Tiles", "AutoLayer", "IntGrid", "Entities"]),
  __cWid: between(0, MOST_CELLS_A_SIDE),
  __cHei: between(0, MOST_CELLS_A_SIDE),
  __gridSize: gridSize,
  __opacity: number,
  __pxTotalOffsetX: number,
  __pxTotalOffsetY: number,
  __tilesetDefUid: v.nullish(integer),
  iid: v.nullish(text),
  layerDefUid: integer,
  visible: v.nullish(v.boolean(), true),
  intGridCsv: unreadList,
  autoLayerTiles: unreadList,
  gridTiles: unreadList,
  entityInstances: v.array(entity),
});

export const levelLayers = v.object({ layerInstances: v.array(layer) });

const level = v.object({
  identifier: text,
  uid: integer,
  iid: v.nullish(text),
  worldX: number,
  worldY: number,
  worldDepth: v.nullish(integer, 0),
  pxWid: between(0, 2 ** 31 - 1),
  pxHei: between(0, 2 ** 31 - 1),
  __bgColor: color,
  __bgPos: v.nullish(v.object({ topLeftPx: pair, scale: pair, cropRect: box })),
  bgRelPath: v.nullish(text),
  bgPos: v.nullish(text),
  bgPivotX: v.nullish(number, 0.5),
  bgPivotY: v.nullish(number, 0.5),
  __neighbours: v.nullish(
    v.array(
      v.object({
        levelIid: v.nullish(text),
        levelUid: v.nullish(integer),
        dir: v.picklist(["n", "s", "e", "w", "ne", "nw", "se", "sw", "<", ">", "o"]),
      }),
    ),
    [],
  ),
  fieldInstances: v.nullish(v.array(field), []),
  externalRelPath: v.nullish(text),
  layerInstances: v.optional(v.unknown()),
});

const worldEntries = {
  worldLayout: layout,
  worldGridWidth: v.nullish(number),
  worldGridHeight: v.nullish(number),
  levels: v.array(level),
};
const world = v.object({ identifier: text, iid: text, ...worldEntries });

const layerDefinition = v.object({
  identifier: text,
  uid: integer,
  parallaxFactorX: v.nullish(number, 0),
  parallaxFactorY: v.nullish(number, 0),
  parallaxScaling: v.nullish(v.boolean(), true),
  tilePivotX: v.nullish(number, 0),
  tilePivotY: v.nullish(number, 0),
  intGridValues: v.nullish(
    v.array(v.object({ value: integer, identifier: v.nullish(text), color, groupUid: v.nullish(integer, 0) })),
    [],
  ),
  intGridValuesGroups: v.nullish(v.array(v.object({ uid: integer, identifier: v.nullish(text) })), []),
});

const tileset = v.object({
  identifier: text,
  uid: integer,
  relPath: v.nullish(text),
  pxWid: imagePixels,
  pxHei: imagePixels,
  tileGridSize: gridSize,
  spacing: imagePixels,
  padding: imagePixels,
  customData: v.nullish(v.array(v.object({ tileId: integer, data: text })), []),
  enumTags: v.nullish(v.array(v.object({ enumValueId: text, tileIds: v.array(integer) })), []),
});

const tocEntry = v.object({
  identifier: text,
  instances: v.nullish(v.array(reference), []),
  instancesData: v.nullish(
    v.array(
      v.object({
        iids: reference,
        worldX: number,
        worldY: number,
        widPx: number,
        heiPx: number,
        fields: v.custom<object>((fields) => typeof fields === "object" && fields !== null, "Expected Object"),
      }),
    ),
    [],
  ),
});

export const project = v.object({
  jsonVersion: text,
  bgColor: v.nullish(color, "#40465B"),
  defaultGridSize: v.nullish(gridSize, 16),
  dummyWorldIid: v.nullish(text, "world"),
  defs: v.object({
    layers: v.array(layerDefinition),
    tilesets: v.array(tileset),
    entities: v.array(
      v.object({ identifier: text, color, tags: v.nullish(v.array(text), []), fieldDefs: v.array(fieldDefinition) }),
    ),
    levelFields: v.nullish(v.array(fieldDefinition), []),
    enums: v.array(enumDefinition),
    externalEnums: v.nullish(v.array(enumDefinition), []),
  }),
  worlds: v.nullish(v.array(world), []),
  toc: v.nullish(v.array(tocEntry), []),
  ...worldEntries,
});

export type ProjectJson = v.InferOutput<typeof project>;
export type WorldJson = v.InferOutput<typeof world>;
export type LevelJson = v.InferOutput<typeof level>;
export type LayerJson = v.InferOutput<typeof layer>;
export type EntityJson = v.InferOutput<typeof entity>;
export type FieldJson = v.InferOutput<typeof field>;
export type LayerDefinitionJson = v.InferOutput<typeof layerDefinition>;
export type TilesetJson = v.InferOutput<typeof tileset>;

/** Items of a list go by the name that the editor shows, where they have one. */
function pathStep({ key, value }: v.IssuePathItem): string {
  if (typeof key !== "number") return `.${String(key)}`;
  const item = Object(value) as { identifier?: unknown; __identifier?: unknown };
  const name = item.identifier ?? item.__identifier;
  return `[${typeof name === "string" ? describe(name) : key}]`;
}

/** The checked value, or an error that starts with `place` and gives the path to the fault. */
export function check<S extends v.GenericSchema>(schema: S, value: unknown, place: string): v.InferOutput<S> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = (issue.path ?? []).map(pathStep).join("").replace(/^\./, "") || "the value";
  const wanted = issue.message.replace(/^Invalid [^:]*: /, "").replace(/( but r|R)eceived [^]*$/, "");
  const expectation = wanted === "" ? `Expected a value that is ${issue.type}` : wanted;
  const fault = issue.input === undefined ? "is missing" : `is ${describe(issue.input)}. ${expectation}`;
  throw new Error(`${place}: ${path} ${fault}.`);
}
