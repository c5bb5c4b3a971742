import { UID, entityDefinitions, layerDefinitions, levelFields, tilesetDefinition } from "./ldtk-definitions.js";
import { iid, writeLevel } from "./ldtk-level.js";
import { LEVELS } from "./levels.js";
import { GRID } from "./tiles.js";

export function writeProject(): string {
  const project = {
    ...{
      iid: iid("project"),
      dummyWorldIid: iid("world"),
      jsonVersion: "1.5.3",
      appBuildId: 473702,
      nextUid: UID.next,
    },
    ...{ worldLayout: "LinearHorizontal", worldGridWidth: 256, worldGridHeight: 256, worlds: [], toc: [] },
    ...{
      defaultLevelWidth: 1024,
      defaultLevelHeight: 224,
      defaultGridSize: GRID,
      defaultPivotX: 0.5,
      defaultPivotY: 1,
    },
    ...{ defaultEntityWidth: GRID, defaultEntityHeight: GRID, bgColor: "#1C1230", defaultLevelBgColor: "#53397F" },
    ...{ identifierStyle: "Free", levelNamePattern: "Level_%idx", minifyJson: true, externalLevels: false },
    ...{ exportTiled: false, simplifiedExport: false, imageExportMode: "None", exportLevelBg: true },
    ...{ backupOnSave: false, backupLimit: 10, customCommands: [], flags: [] },
    defs: {
      layers: Object.values(layerDefinitions),
      entities: entityDefinitions,
      tilesets: [tilesetDefinition],
      ...{ levelFields, enums: [], externalEnums: [] },
    },
    levels: LEVELS.map(writeLevel),
  };
  return `${JSON.stringify(project)}\n`;
}
