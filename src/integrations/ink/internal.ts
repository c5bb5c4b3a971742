// What tools use, and games may not.
export { compileStory } from "./format/compile.js";
export { isCompiledInk, surveyOf } from "./format/read.js";
export { listStrings } from "./format/strings.js";
export { type Survey, TOP } from "./format/survey.js";
export { readVariable } from "./runner/variables.js";
