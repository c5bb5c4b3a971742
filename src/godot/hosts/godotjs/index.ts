export { isGodotJs, jsb, nativeGlobal, nativeType, type NativeClass } from "./bindings.js";
export { createGodotJsHost } from "./host.js";
export { decode, encode, isNativeObject } from "./variants.js";
