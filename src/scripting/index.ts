export * from "./engine-api.js";
export type { Autoloads } from "./classes/autoloads.js";
export type { ExportChoice, ExportHints, ExportInfo, Exportable } from "./classes/export-hints.js";
export { exported, listExports, type ExportEntry, type Exported } from "./classes/exported.js";
export { GNode, type ClassView, type GNodeOptions } from "./classes/g-node.js";
export { ancestor, autoload, child, children, group, service, sibling } from "./classes/references.js";
export type { GroupRef, NodeRef, Ref } from "./classes/references.js";
