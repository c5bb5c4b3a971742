export { accessibilityModifiers } from "./accessibility/role.js";
export { focusModifiers } from "./focus/modifiers.js";
export { layoutAnimationModifiers } from "./motion/modifiers.js";
export { contextMenuModifiers } from "./overlays/context-menu.js";
export { sheetModifiers } from "./overlays/sheet.js";
export { tooltipModifiers } from "./overlays/tooltip.js";
export { screenReaderMirror } from "./accessibility/screen-reader.js";
