import "./class-scopes.js";

export * from "../../godot/scripting/index.js";
export type { Autoloads } from "./autoloads.js";
export type { ExportChoice, ExportHints, ExportInfo, Exportable } from "./export-hints.js";
export { exported, listExports, type ExportEntry, type Exported } from "./exported.js";
export { GNode, type ClassView, type GNodeOptions } from "./g-node.js";
export { ancestor, autoload, child, children, group, service, sibling } from "./references.js";
export type { GroupRef, NodeRef, Ref } from "./references.js";
