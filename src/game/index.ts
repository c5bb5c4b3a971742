export { defineGame, type Game, type GameOptions } from "./game.js";
