// What other folders may use, and games may not.
export { mergePrefs } from "./prefs-format.js";
export { storage, type Keeper } from "./storage.js";
