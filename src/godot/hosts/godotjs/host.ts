import { HANDLE } from "../../engine-object.js";
import type { Host } from "../../host.js";
import { nativeMethod, nativeType } from "./bindings.js";
import { instantiate } from "./bridge.js";
import { bindNative } from "./methods.js";
import { adopt, listenForFrees, tie } from "./objects.js";

const free = nativeMethod("Object", "free");
const getSingleton = nativeMethod<object>("Engine", "get_singleton");

export function createGodotJsHost(): Host {
  listenForFrees();
  return {
    construct: (wrapper, className) => void adopt(wrapper, instantiate(className)),
    attachSingleton: (wrapper, name) => tie(wrapper, getSingleton(nativeType("Engine"), name)),
    bind: bindNative,
    isAlive: (wrapper) => wrapper[HANDLE] !== 0,
    free: (wrapper) => void free(wrapper[HANDLE]),
    // Every object that can be freed is watched from the start.
    watch: () => {},
  };
}
