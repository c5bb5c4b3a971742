export { bridge, type NativeMethod } from "./bridge.js";
export { createNativeHost } from "./host.js";
