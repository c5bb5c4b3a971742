// What other folders may use, and games may not.
export type { AxisPolling } from "./action.js";
export { assumeInputDevice } from "./device.js";
export { setScreenInsets, whenSafeAreaIsUsed } from "./touch/safe-area.js";
export { EMULATED, listen } from "./listen.js";
export { hearPointers } from "./touch/gestures.js";
export { PRIMARY, abandonPresses, claim, isLeftButton, resetClaim, slopOf } from "./touch/pointers.js";
export { Speedometer, after, eachRealFrame } from "./touch/timing.js";
