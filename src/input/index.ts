export { Action, ActionRecipes, RuntimeAction, axisLR, axisUD, type InputAction } from "./action.js";
export { Actions, type ActionSet, type RebindOptions } from "./actions.js";
export { JoyAxis, JoyButton, Key, MouseButton, type InputBinding } from "./bindings.js";
export { captureInput } from "./capture.js";
export { bindingLabel } from "./input-events.js";
export type { InstallOptions } from "./input-map.js";
export type { OnActionOptions } from "./on-action.js";
export type {} from "./features.js";
