import { method } from "./calls.js";
import { inherits } from "./api-table.js";
import { engineClassName, isAlive, onFree, type EngineObject } from "./engine-object.js";
import { Wait, type Scope } from "../reactive/index.js";

/** What awaiting a signal gives: nothing, its one argument, or all of them. */
export type SignalResult<Args extends unknown[]> = Args extends [] ? void : Args extends [infer Only] ? Only : Args;

/** Waits for the next emission. If the emitter is freed first, nothing resumes. */
export function waitForSignal<T>(object: EngineObject, name: string, named?: Scope): Promise<T> {
  return new Wait<T>(({ resolve, abandon }) => {
    const listener = (...args: unknown[]): void => resolve((args.length > 1 ? args : args[0]) as T);
    method("Object", "connect")(object, name, listener, 0);
    const forget = inherits(engineClassName(object), "RefCounted") ? undefined : onFree(object, abandon);
    return () => {
      forget?.();
      if (isAlive(object)) method("Object", "disconnect")(object, name, listener);
    };
  }, named);
}
