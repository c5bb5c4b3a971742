export { timingMethods } from "./timing.js";
export { metaQueryMethods } from "./nodes/meta-queries.js";
export { nodeHelperMethods } from "./nodes/node-helpers.js";
export { queryMethods } from "./nodes/queries.js";
