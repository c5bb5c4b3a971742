export { enterExitModifiers } from "./enter-exit.js";
export { tweenModifiers } from "./modifiers.js";
