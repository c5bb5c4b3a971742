// What other folders may use, and games may not.
export { startGame } from "./game.js";
export { describeExports, withExports } from "../scripting/internal.js";
