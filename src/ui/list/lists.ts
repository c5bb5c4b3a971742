import type { Control } from "../../godot/index.js";
import type { ListLayout } from "./layout.js";

/** The layout of each `List`, by its root. */
export const lists = new WeakMap<Control, ListLayout>();
