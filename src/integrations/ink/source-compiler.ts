import { compileStory } from "./format/compile.js";

/** The only way from `loadInk` to the compiler. A build, whose scripts are compiled already, replaces this module. */
export const compileSource: typeof compileStory = (...args) => compileStory(...args);
