export type { Item } from "./items.js";
export * from "./drag/index.js";
export * from "./layout/index.js";
export * from "./list/index.js";
export * from "./theme/index.js";
export type {} from "./features.js";
export * from "./screens.js";
