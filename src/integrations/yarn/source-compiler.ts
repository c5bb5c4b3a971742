import { compileFiles } from "./format/compile.js";

/** The only way from `loadYarn` to the compiler. A build, whose scripts are compiled already, replaces this module. */
export const compileSource: typeof compileFiles = (...args) => compileFiles(...args);
