// What other folders may use, and games may not.
export type { AxisPolling } from "./action.js";
export { assumeInputDevice } from "./device.js";
export { setScreenInsets, whenSafeAreaIsUsed } from "./touch/safe-area.js";
