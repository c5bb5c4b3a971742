// What other folders may use, and games may not.
export { gameOf, startGame } from "./game.js";
export { describeExports, withExports } from "../scripting/internal.js";
export { openProject, rootOnly, type ScriptModules } from "./project/open.js";
