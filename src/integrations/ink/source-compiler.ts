// The only way from `loadInk` to the compiler. A build, whose scripts are compiled already, cuts it here.
export { compileStory as compileSource } from "./format/compile.js";
