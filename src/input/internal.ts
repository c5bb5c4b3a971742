// What other folders may use, and games may not.
export type { AxisPolling } from "./action.js";
