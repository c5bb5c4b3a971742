export { dragModifiers } from "./modifiers.js";
export { reorderModifiers } from "./reorder.js";
