export { List, type ListView } from "./list.js";
export type { ListOptions, ScrollAlign } from "./options.js";
