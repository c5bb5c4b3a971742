export { StyleBoxTexture$, type Corners } from "./style-boxes.js";
export { Theme } from "./theme.js";
export type { ThemeItems, ThemeSpec } from "./types.js";
