import type { EngineObject } from "./engine-object.js";
import type { ScriptInstance } from "./script-instance.js";
import type { TypeSpec } from "./type-spec.js";

/** One engine method or global function, under the engine's own names. */
export interface MethodSpec {
  /** The class that declares it; empty for a global function. */
  readonly owner: string;
  readonly name: string;
  readonly hash: number;
  readonly isStatic: boolean;
  /** Whether any number of Variants may follow the parameters. */
  readonly isVariadic: boolean;
  readonly parameters: readonly TypeSpec[];
  /** Of the last parameters, unchecked. */
  readonly defaults: readonly unknown[];
  readonly result: TypeSpec;
  readonly resultUse?: ResultUse;
}

/**
 * What the caller does with a reference-counted result, so that a host may spare it a wrapper for the garbage collector
 * to track. One that is "held" is only used as `self` and given to `release`. One that is "dropped" is not looked at.
 */
export type ResultUse = "held" | "dropped";

/** `self` is null for static methods and global functions. */
export type Invoke = (self: EngineObject | null, ...args: unknown[]) => unknown;

export type Method = (this: EngineObject, ...args: unknown[]) => unknown;

/**
 * What gdview needs of an engine. Callers have already checked that objects are alive, filled in defaults and brought
 * each typed argument to its one form, which is also the form of results:
 *
 * | Variant type | JavaScript |
 * | --- | --- |
 * | int | a number, or a bigint beyond 2^53 |
 * | String, StringName, NodePath | a string |
 * | vectors, colours and so on | the classes of `values/` |
 * | Object, Callable, Signal | a wrapper, a function, an `EngineSignal`; or null |
 * | Array | an array of Variants |
 * | Dictionary | a plain object, or a `Map` where a key is no string |
 * | packed arrays | typed arrays, flat for vectors and colours (see `packed.ts`); an array for strings |
 *
 * In a Variant slot the host asks `variantTypeOf` and `variantValueOf`. It makes wrappers with `createWrapper`, one
 * for each object, and runs functions that the engine calls through `runCallback`. One function is one Callable.
 */
export interface Host {
  /** Makes an engine object for a new wrapper. `hasState` tells that the wrapper must live as long as the object. */
  construct(wrapper: EngineObject, className: string, hasState: boolean): void;
  /** Ties a wrapper to a singleton that exists. */
  attachSingleton(wrapper: EngineObject, name: string): void;
  /** Undefined where this build of the engine lacks the method. */
  bind(method: MethodSpec): Invoke | undefined;
  /**
   * A quicker form of a checked call, where the host has one. It takes unchecked arguments, counts the call and settles
   * as `checked` does, and leaves to `checked` whatever it does not recognise.
   */
  shortcut?(method: MethodSpec, checked: Invoke): Invoke | undefined;
  /** The same call with `this` as its object, where the host has a form that is quicker than a function around it. */
  asMethod?(call: Invoke): Method | undefined;
  /**
   * Makes `instance` the script instance of any object, in place of the one it has. A reference-counted object's wrapper
   * then lives for as long as the engine holds the object. Returns the address of the engine's instance, which is what
   * `ScriptExtension._instance_create` must give. GodotJS lacks this.
   */
  attachScript?(wrapper: EngineObject, instance: ScriptInstance): number | bigint;
  /** A hint that the nodes with the first `count` of these handles are about to be called. Some may have been freed. */
  prefetch?(handles: readonly unknown[], count: number): void;
  isAlive(wrapper: EngineObject): boolean;
  /** Frees an object that is not reference-counted. */
  free(wrapper: EngineObject): void;
  /** Gives up a result that was "held". */
  release?(held: EngineObject): void;
  /** From now on, call `reportFreed` when this object, which is not reference-counted, is freed by any route. It may be asked twice. */
  watch(wrapper: EngineObject): void;
  /** The engine will not be called again. From now on no wrapper of it is alive. */
  retire?(): void;
}

let installed: Host | undefined;
const waitingForEngine: (() => void)[] = [];

export function installHost(next: Host): void {
  if (installed) throw new Error("An engine is already running. gdview runs one for each process or page.");
  installed = next;
  for (const start of waitingForEngine.splice(0)) start();
}

/** For the test kit, which starts another engine next. */
export function retireHost(): void {
  installed?.retire?.();
  installed = undefined;
}

export function host(): Host {
  if (installed) return installed;
  throw new Error(
    "The engine has not started yet. Modules load before it does, so move this call into a component or a handler, " +
      "or use a builder such as RectangleShape2D$(). In a test, await render() first.",
  );
}

export function isEngineRunning(): boolean {
  return installed !== undefined;
}

/** Runs `start` as soon as there is an engine, which may be now. */
export function whenEngineRuns(start: () => void): void {
  if (installed) start();
  else waitingForEngine.push(start);
}

/** Runs `start` when another engine takes the place of the one that is running. */
export function onNextEngine(start: () => void): void {
  waitingForEngine.push(start);
}

export const counters = { engineCalls: 0 };

/** How many calls, constructions and frees have gone to the engine. */
export function engineCallCount(): number {
  return counters.engineCalls;
}
