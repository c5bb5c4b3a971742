export { dragKind, type DragKind } from "./kind.js";
export type { DraggableOptions, DropTargetOptions } from "./modifiers.js";
export type { ReorderOptions } from "./reorder.js";
