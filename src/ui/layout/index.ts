export type { LayoutPreset, SizeFlags } from "./rectangle.js";
export type { Insets, Sides } from "./sides.js";
