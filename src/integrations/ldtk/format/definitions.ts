import { resolvePath } from "../../../common/paths.js";
import type { FieldDefinition, LayerDefinition, ProjectData, TilesetData } from "./data.js";
import { defineField } from "./fields.js";
import type { LayerDefinitionJson, ProjectJson, TilesetJson } from "./schema.js";

export type Definitions = Omit<ProjectData, "version" | "backgroundColor" | "gridSize" | "worlds" | "toc">;

function readTileset(json: TilesetJson, projectPath: string): TilesetData {
  // The editor counts a tile that the edge of the image cuts short.
  const tilesIn = (pixels: number): number =>
    Math.max(0, Math.ceil((pixels - 2 * json.padding) / (json.tileGridSize + json.spacing)));
  return {
    identifier: json.identifier,
    path: json.relPath ? resolvePath(json.relPath, projectPath) : undefined,
    columns: tilesIn(json.pxWid),
    rows: tilesIn(json.pxHei),
    tileSize: json.tileGridSize,
    spacing: json.spacing,
    padding: json.padding,
    customData: new Map(json.customData.map(({ tileId, data }) => [tileId, data])),
    tileIdsByTag: new Map(json.enumTags.map(({ enumValueId, tileIds }) => [enumValueId, tileIds])),
  };
}

function groupNames(layer: LayerDefinitionJson): Map<number, string> {
  return new Map(
    layer.intGridValuesGroups.map(({ uid, identifier }) => [uid, identifier || `${layer.identifier}_${uid}`]),
  );
}

function readLayerDefinition(json: LayerDefinitionJson): LayerDefinition {
  const groups = groupNames(json);
  return {
    identifier: json.identifier,
    parallax: [json.parallaxFactorX, json.parallaxFactorY],
    parallaxScaling: json.parallaxScaling,
    tilePivot: [json.tilePivotX, json.tilePivotY],
    values: json.intGridValues.map(({ value, identifier, color, groupUid }) => ({
      value,
      identifier: identifier || undefined,
      color,
      // Groups came with LDtk 1.4, and many projects have none, so a value outside any group stands for itself.
      group: groups.get(groupUid) ?? (identifier || json.identifier),
    })),
  };
}

const defineFields = (fields: ProjectJson["defs"]["levelFields"]): FieldDefinition[] =>
  fields.map((field) => defineField(field.identifier, field.__type));

export function readDefinitions(defs: ProjectJson["defs"], path: string): Definitions {
  const layers = new Map(defs.layers.map((layer) => [layer.uid, readLayerDefinition(layer)]));
  const declaredGroups = defs.layers.flatMap((layer) => [...groupNames(layer).values()]);
  const usedGroups = [...layers.values()].flatMap((layer) => layer.values.map((value) => value.group));
  return {
    path,
    layers,
    tilesets: new Map(defs.tilesets.map((tileset) => [tileset.uid, readTileset(tileset, path)])),
    entities: new Map(
      defs.entities.map(({ identifier, tags, color, fieldDefs }) => [
        identifier,
        { identifier, tags, color, fields: defineFields(fieldDefs) },
      ]),
    ),
    levelFields: defineFields(defs.levelFields),
    enums: new Map(
      [...defs.enums, ...defs.externalEnums].map(({ identifier, values }) => [identifier, values.map(({ id }) => id)]),
    ),
    collisionGroups: [...new Set([...declaredGroups, ...usedGroups])],
  };
}
