// The only way from `loadYarn` to the compiler. A build, whose scripts are compiled already, cuts it here.
export { compileFiles as compileSource } from "./format/compile.js";
