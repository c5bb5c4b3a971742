// A wrapper and its native object point at each other. GodotJS holds the native one for as long as the engine uses it,
// so identity needs no weak reference, and the garbage collector takes both afterwards.
import { createWrapper } from "../../class-registry.js";
import { HANDLE, reportFreed, type EngineObject } from "../../engine-object.js";
import { jsb, nativeClass, nativeMethod } from "./bindings.js";
import { bridge, callBridge } from "./bridge.js";
import { cutWhenUnused } from "./release.js";

const WRAPPER = Symbol("gdview wrapper");

type NativeObject = { [WRAPPER]?: EngineObject };

const RefCounted = /* @__PURE__ */ nativeClass("RefCounted");
const getClass = /* @__PURE__ */ nativeMethod<string>("Object", "get_class");

const watched = new Map<number, EngineObject>();
let lastWatchId = 0;

function onFreed(id: unknown): void {
  const wrapper = watched.get(id as number);
  if (!wrapper) return;
  watched.delete(id as number);
  // So that what the wrapper holds is let go here, not in GodotJS's own cleanup (see `release.ts`).
  untie(wrapper[HANDLE] as NativeObject);
  wrapper[HANDLE] = 0;
  reportFreed(wrapper);
}

export function listenForFrees(): void {
  callBridge("report_to", jsb().callable(bridge(), onFreed));
}

export function tie(wrapper: EngineObject, native: NativeObject): void {
  wrapper[HANDLE] = native;
  Object.defineProperty(native, WRAPPER, { value: wrapper, writable: true });
}

function untie(native: NativeObject): void {
  native[WRAPPER] = undefined;
}

/** GodotJS knows objects by address, so a freed one would pass for the next that takes its place. Each is watched. */
export function adopt(wrapper: EngineObject, native: NativeObject): EngineObject {
  tie(wrapper, native);
  if (native instanceof RefCounted()) cutWhenUnused(native, untie);
  else {
    watched.set(++lastWatchId, wrapper);
    callBridge("watch", native, lastWatchId);
  }
  return wrapper;
}

export function wrapperOf(native: unknown): EngineObject | null {
  if (native === null || native === undefined) return null;
  return (native as NativeObject)[WRAPPER] ?? adopt(createWrapper(getClass(native)), native);
}

/** Null for a freed object. Whatever goes to the engine may come back, so a link that was cut is tied again. */
export function nativeOf(wrapper: EngineObject | null): unknown {
  const native = wrapper?.[HANDLE] as NativeObject | 0 | undefined;
  if (native && !native[WRAPPER]) adopt(wrapper as EngineObject, native);
  return native || null;
}
