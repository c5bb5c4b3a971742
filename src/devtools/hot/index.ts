export { swapAssets } from "./assets.js";
export { hotGame, type HotGame } from "./game.js";
export { swapStale } from "./instance.js";
export { HotModule, loadedModule } from "./module.js";
export { originOf } from "./origins.js";
export { declaredStates, type DeclaredState } from "./states.js";
