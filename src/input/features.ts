export { actionModifiers } from "./on-action.js";
export { gestureModifiers } from "./touch/gestures.js";
