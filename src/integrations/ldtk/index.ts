export type { LDDirection, LDIntGridValue, LDLayerType, LDPoint, LDWorldLayout } from "./format/data.js";
export { type LDEnum, LDExported } from "./format/exported-enums.js";
export type { LDEntity } from "./model/entity.js";
export type { LDEntityRef } from "./model/entity-ref.js";
export type { LDField, LDGridOptions } from "./model/field.js";
export type { LDCell, LDLayer, LDTile } from "./model/layer.js";
export type { LDLevel, LDNeighbour } from "./model/level.js";
export type {
  LDEntityName,
  LDEnumName,
  LDEnumValue,
  LDGroupName,
  LDLayerName,
  LDLevelName,
  LDProjects,
  LDTilesetName,
  LDWorldName,
} from "./model/names.js";
export { LDProject } from "./model/project.js";
export type { LDTileRect, LDTileset } from "./model/tileset.js";
export type { LDTocEntry } from "./model/toc-entry.js";
export type { LDWorld } from "./model/world.js";
export type { AnchorOptions } from "./views/anchor.js";
export { LDLevelView, LDWorldView } from "./views/level-view.js";
export type { LDLevelOptions, LDViewOptions, LDWorldOptions } from "./views/options.js";
export type { LDView } from "./views/spawning.js";
export type {} from "./features.js";
