export { bootHeadless, type HeadlessEngine, type HeadlessOptions } from "./boot.js";
