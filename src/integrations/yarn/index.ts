export { compileYarn } from "./compile.js";
export type { YarnType, YarnValue } from "./format/syntax.js";
export { loadYarn } from "./load.js";
export type { YarnFiles, YarnNames, YarnNamesOf } from "./names.js";
export type { YarnCommand } from "./runner/commands.js";
export type { YarnRunnerOptions } from "./runner/options.js";
export { YarnRunner } from "./runner/runner.js";
export type { YarnSaliency } from "./runner/saliency.js";
export type { YarnFunction, YarnOptions, YarnStory } from "./story.js";
