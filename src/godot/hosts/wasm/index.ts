export { allowTableGrowth } from "./boot/function-table.js";
export type { Glue } from "./boot/glue.js";
export type { OwnProject, ProjectSettingValues } from "./boot/project.js";
export type { ResourceFolder } from "./boot/resource-folder.js";
export { startEngine, type StartedEngine } from "./boot/start.js";
export { createWasmHost } from "./host.js";
