// What other folders may use, and games may not.
export { mirrorControls } from "./accessibility/slot.js";
