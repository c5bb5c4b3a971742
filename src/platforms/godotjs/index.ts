export { connectToEngine } from "./connect.js";
export { fromNative, mount, toNative } from "./interop.js";
