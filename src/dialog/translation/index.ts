// What the command line uses.
export { poEntryOf } from "./gettext.js";
