// What tools use, and games may not.
export { isBuiltIn } from "./format/built-in.js";
export { checkYarn } from "./format/check.js";
export { type Program, link } from "./format/link.js";
export { parseYarn } from "./format/parse.js";
export { type YarnProject, readYarnProject } from "./format/project.js";
export type { Call, CompiledFile, Expression, ParsedFile, Variable, YarnNode } from "./format/syntax.js";
export { eachExpression, eachPart, eachStatement, tagValue, textsOf } from "./format/walk.js";
export { plainValueOf, wordsOf } from "./format/words.js";
export { plant } from "./runner/tree.js";
export { makeStory } from "./story.js";
