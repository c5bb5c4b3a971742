// What other folders may use, and games may not.
export { autoloadViews, checkAutoloads } from "./classes/autoloads.js";
export { scopeFor } from "./classes/class-scopes.js";
export { noteConstructions } from "./classes/exported.js";
export { describeExports, withExports } from "./classes/root-exports.js";
export { classAnswers, giveScript, makeClassesScripts } from "./scripts/class-script.js";
export { exportedProperties, exportedVariant } from "./scripts/fields.js";
export { componentAnswers, isUserClass, scriptFor } from "./scripts/script-for.js";
