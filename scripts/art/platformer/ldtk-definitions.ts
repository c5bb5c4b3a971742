// The `defs` of the project, with every key that the editor needs to open it.
import { ENTITIES } from "./levels.js";
import { COLUMNS, GRID, GROUNDS, OPEN, ROWS } from "./tiles.js";

export const UID = {
  tileset: 1,
  things: 2,
  ground: 3,
  scenery: 4,
  ruleGroups: 10,
  levels: 20,
  entities: 30,
  fields: 50,
  rules: 100,
  next: 200,
};

const ANY_VALUE = 1000001;

function fieldDefinition(identifier: string, type: "String" | "Color" | "Int", index: number) {
  return {
    ...{ identifier, uid: UID.fields + index, __type: type, type: `F_${type}`, isArray: false, canBeNull: false },
    ...{
      editorDisplayMode: "Hidden",
      editorDisplayPos: "Above",
      editorDisplayScale: 1,
      editorLinkStyle: "StraightArrow",
    },
    ...{ editorAlwaysShow: false, editorShowInWorld: true, editorCutLongValues: true, useForSmartColor: false },
    ...{ allowedRefs: "OnlySame", allowedRefTags: [], allowOutOfLevelRef: true, autoChainRef: true },
    ...{ symmetricalRef: false, exportToToc: false, searchable: false, defaultOverride: null },
  };
}

export const levelFields = [
  fieldDefinition("title", "String", 0),
  fieldDefinition("zenith", "Color", 1),
  fieldDefinition("horizon", "Color", 2),
];

export const entityDefinitions = Object.values(ENTITIES).map((entity, index) => ({
  ...{ identifier: entity.name, uid: UID.entities + index, color: entity.color, tags: [], exportToToc: false },
  ...{ width: GRID, height: GRID, pivotX: 0.5, pivotY: 1, resizableX: entity.name === "Plank", resizableY: false },
  ...{ renderMode: "Rectangle", tileRenderMode: "FitInside", nineSliceBorders: [], showName: true, hollow: false },
  ...{ fillOpacity: 0.5, lineOpacity: 1, tileOpacity: 1, keepAspectRatio: false, allowOutOfBounds: false },
  ...{
    maxCount: ["Start", "Beacon"].includes(entity.name) ? 1 : 0,
    limitScope: "PerLevel",
    limitBehavior: "MoveLastOne",
  },
  fieldDefs: "range" in entity ? [fieldDefinition("range", "Int", levelFields.length + index)] : [],
}));

/** The rule for a cell of one kind of ground with these open sides, so that ground painted in the editor gets its edges. */
export function groundRule(kind: number, open: number) {
  const side = (bit: number) => (open & bit ? -ANY_VALUE : ANY_VALUE);
  const columns = open === 0 ? [0, 16, 17, 18, 19] : [open];
  return {
    uid: UID.rules + kind * 16 + open,
    pattern: [0, side(OPEN.top), 0, side(OPEN.left), kind + 1, side(OPEN.right), 0, side(OPEN.bottom), 0],
    tileRectsIds: columns.map((column) => [kind * COLUMNS + column]),
    ...{
      active: true,
      size: 3,
      alpha: 1,
      chance: 1,
      breakOnMatch: true,
      outOfBoundsValue: kind + 1,
      invalidated: false,
    },
    ...{ flipX: false, flipY: false, checker: "None", tileMode: "Single", pivotX: 0, pivotY: 0 },
    ...{ xModulo: 1, yModulo: 1, xOffset: 0, yOffset: 0, tileXOffset: 0, tileYOffset: 0 },
    ...{ tileRandomXMin: 0, tileRandomXMax: 0, tileRandomYMin: 0, tileRandomYMax: 0 },
    ...{ perlinActive: false, perlinSeed: 0, perlinScale: 0.2, perlinOctaves: 2 },
  };
}

function layerDefinition(identifier: string, type: string, uid: number) {
  return {
    ...{ identifier, uid, __type: type, type, gridSize: GRID, tilesetDefUid: type === "Entities" ? null : UID.tileset },
    ...{ displayOpacity: 1, inactiveOpacity: 1, hideInList: false, hideFieldsWhenInactive: true },
    ...{
      canSelectWhenInactive: true,
      renderInWorldView: true,
      useAsyncRender: false,
      guideGridWid: 0,
      guideGridHei: 0,
    },
    ...{ pxOffsetX: 0, pxOffsetY: 0, parallaxFactorX: 0, parallaxFactorY: 0, parallaxScaling: true },
    ...{ requiredTags: [], excludedTags: [], uiFilterTags: [], tilePivotX: 0, tilePivotY: 0 },
    ...{ intGridValues: [], intGridValuesGroups: [], autoRuleGroups: [] },
  };
}

export const layerDefinitions = {
  things: layerDefinition("Things", "Entities", UID.things),
  ground: {
    ...layerDefinition("Ground", "IntGrid", UID.ground),
    intGridValuesGroups: [{ uid: 1, identifier: "ground", color: null }],
    intGridValues: GROUNDS.map(({ name, color }, kind) => ({ value: kind + 1, identifier: name, color, groupUid: 1 })),
    autoRuleGroups: GROUNDS.map(({ name }, kind) => ({
      ...{ uid: UID.ruleGroups + kind, name, active: true, isOptional: false, usesWizard: false },
      ...{ biomeRequirementMode: 0, requiredBiomeValues: [] },
      rules: Array.from({ length: 16 }, (_, open) => groundRule(kind, open)),
    })),
  },
  scenery: layerDefinition("Scenery", "Tiles", UID.scenery),
};

export const tilesetDefinition = {
  ...{ identifier: "Tiles", uid: UID.tileset, relPath: "tiles.png", tileGridSize: GRID, spacing: 0, padding: 0 },
  ...{ __cWid: COLUMNS, __cHei: ROWS, pxWid: COLUMNS * GRID, pxHei: ROWS * GRID },
  ...{ tags: [], enumTags: [], customData: [], savedSelections: [] },
};
