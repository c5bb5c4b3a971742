// What other folders may use, and games may not.
export { startGame } from "./game.js";
export { describeExports, withExports } from "./root-exports.js";
