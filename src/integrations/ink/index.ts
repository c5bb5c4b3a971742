export { compileInk } from "./compile.js";
export { loadInk } from "./load.js";
export type { InkFiles, InkFunction, InkNames, InkNamesOf, InkValue } from "./names.js";
export { InkRunner, type InkRunnerOptions } from "./runner/runner.js";
export type { InkOptions, InkStory } from "./story.js";
