// What other folders may use, and games may not.
export { autoloadViews, checkAutoloads } from "./classes/autoloads.js";
export { exportedFields, onRootExport } from "./classes/exported.js";
