// What tools use under Node. Nothing in this folder touches the engine.
export { projectDeclaration } from "./declarations.js";
export { collectExportedEnums, exportedEnumsJson } from "./exported-enums.js";
export { readLayers } from "./layers.js";
export { readProject } from "./project.js";
