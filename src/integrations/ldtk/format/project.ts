import type { Pair, ProjectData, TocData, WorldData } from "./data.js";
import { type Definitions, readDefinitions } from "./definitions.js";
import { readField } from "./fields.js";
import { readJsonFile } from "./json-file.js";
import * as schema from "./schema.js";
import { isLinear, linearPositions, readWorld } from "./worlds.js";

/** The editor shows the levels of a linear layout this far apart, and measures its table of contents that way. */
const EDITOR_LEVEL_GAP = 48;

function editorOrigins(worlds: readonly WorldData[]): Map<string, Pair> {
  return new Map(
    worlds.flatMap(({ layout, levels }) => {
      const sizes = levels.map((level) => level.size);
      const inLine = isLinear(layout) ? linearPositions(sizes, layout, EDITOR_LEVEL_GAP) : undefined;
      return levels.map((level, index) => [level.iid, inLine?.[index] ?? level.position] as const);
    }),
  );
}

function readToc(toc: schema.ProjectJson["toc"], worlds: readonly WorldData[], definitions: Definitions): TocData[] {
  const origins = editorOrigins(worlds);
  return toc.flatMap(({ identifier, instances, instancesData }): TocData[] => {
    if (instancesData.length === 0)
      return instances.map((reference) => ({ identifier, reference, summary: undefined }));
    const place = `${definitions.path}: table of contents, entity "${identifier}"`;
    return instancesData.map(({ iids, worldX, worldY, widPx, heiPx, fields }) => {
      const [left, top] = origins.get(iids.levelIid) ?? [0, 0];
      const values = new Map<string, unknown>(Object.entries(fields));
      const listed = (definitions.entities.get(identifier)?.fields ?? [])
        .filter((field) => values.has(field.identifier))
        .map((field) => readField(field, values.get(field.identifier), definitions, place));
      return {
        identifier,
        reference: iids,
        summary: { position: [worldX - left, worldY - top], size: [widPx, heiPx], fields: listed },
      };
    });
  });
}

function checkProject(json: Record<string, unknown>, path: string): schema.ProjectJson {
  if (typeof json.jsonVersion !== "string") {
    const advice = "layerInstances" in json ? "It holds one level: load its .ldtk file" : "It has no jsonVersion";
    throw new Error(`${path}: not an LDtk project. ${advice}.`);
  }
  // Other versions often fit, so the version is blamed only once the file does not.
  const isKnown = /^(0\.(9|10)|1\.[0-5])\b/.test(json.jsonVersion);
  const place = isKnown ? path : `${path} (saved by LDtk ${json.jsonVersion}; versions 0.9 to 1.5 are read)`;
  return schema.check(schema.project, json, place);
}

/** Reads a `.ldtk` file, and no other. `path` is its engine path, which the paths inside it are relative to. */
export function readProject(bytes: Uint8Array, path: string): ProjectData {
  const json = checkProject(readJsonFile(bytes, path), path);
  const definitions = readDefinitions(json.defs, path);
  const worldsJson = json.worlds.length > 0 ? json.worlds : [{ ...json, identifier: "World", iid: json.dummyWorldIid }];
  const worlds = worldsJson.map((world) => readWorld(world, definitions));
  return {
    ...definitions,
    version: json.jsonVersion,
    backgroundColor: json.bgColor,
    gridSize: json.defaultGridSize,
    worlds,
    toc: readToc(json.toc, worlds, definitions),
  };
}
