export * from "./drag/features.js";
export { itemModifiers } from "./items.js";
export { containerModifiers } from "./layout/containers.js";
export { rectangleModifiers } from "./layout/rectangle.js";
export { themeOverrideModifiers } from "./theme/overrides.js";
export { styleBoxModifiers } from "./theme/style-boxes.js";
export * from "./screen-features.js";
