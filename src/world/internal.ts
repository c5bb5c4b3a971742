// What other folders may use, and games may not.
export { Store2D, Store3D } from "./instances/stores.js";
