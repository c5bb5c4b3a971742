// What other folders may use, and games may not.
export { autoloadViews, checkAutoloads } from "./classes/autoloads.js";
export { exportedFields, noteConstructions, onRootExport } from "./classes/exported.js";
export { callVirtualMethods } from "./classes/virtual-methods.js";
