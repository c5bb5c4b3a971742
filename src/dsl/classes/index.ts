export { customSignal } from "../../godot/scripting/custom-signal.js";
export type { ExportChoice, ExportHints, ExportInfo, Exportable } from "./export-hints.js";
export { exported, listExports, type ExportEntry, type Exported } from "./exported.js";
export { GNode, type ClassView, type GNodeOptions } from "./g-node.js";
