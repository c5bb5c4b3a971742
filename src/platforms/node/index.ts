export { bootHeadless, type HeadlessEngine } from "./boot.js";
