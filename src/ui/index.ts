import "./items.js";

export type { Item } from "./items.js";
export * from "./layout/index.js";
export * from "./theme/index.js";
