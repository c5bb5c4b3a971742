// What other folders may use, and games may not.
export { addTranslationFiles } from "./files.js";
export { lookUp, type Key } from "./lookup.js";
