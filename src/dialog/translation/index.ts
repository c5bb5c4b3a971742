// What the command line uses.
export { poEntryOf } from "./gettext.js";
export type { DialogString } from "./strings.js";
