// What the extension's library, in native/src, offers to the JavaScript that it runs.
import type { EngineObject } from "../../engine-object.js";
import type { Host, Invoke } from "../../host.js";
import type { ScriptInstance, ScriptMethod } from "../../script-instance.js";

/** As `BRIDGE_VERSION` in native/src/runtime.c. Both go up with any change to what the two sides expect. */
const BRIDGE_VERSION = 1;

export interface Signature {
  /** For errors. */
  readonly name: string;
  readonly hasSelf: boolean;
  readonly isVariadic: boolean;
  /** Whether it may wait for another thread, which can run TypeScript meanwhile. */
  readonly waits: boolean;
  readonly hasResult: boolean;
  readonly result: number;
  readonly isResultCounted: boolean;
  readonly isResultUnsigned: boolean;
  /** Asks for a shortcut, which leaves to this what it does not recognise. */
  readonly checked?: Invoke;
}

/** All but the type is for shortcuts: the range of an int, the prototype of an object, and the default. */
export interface Parameter {
  readonly type: number;
  readonly low?: number;
  readonly high?: number;
  readonly prototype?: object;
  readonly fallback?: unknown;
}

/** A method with a `constant` is answered with that, on any thread, and never called. */
export interface NativeMethod extends ScriptMethod {
  readonly constant?: unknown;
}

/** What the library tells a launcher. */
export interface EngineEvents {
  /** The main scene is in the tree, and the first frame is next. */
  start(): void;
  /** A frame has ended, and no JavaScript is running. */
  frame(): void;
  stop(): void;
  rejection(promise: object, reason: unknown, isHandled: boolean): void;
}

export interface Bridge {
  readonly version: number;
  connect(hooks: EngineEvents & Record<string, unknown>): void;
  /** `fields` are names and types by turns. */
  defineStruct(type: number, prototype: object, ...fields: (string | number)[]): void;
  construct(wrapper: EngineObject, className: string, hasState: boolean): void;
  attachSingleton(wrapper: EngineObject, name: string): void;
  isAlive(wrapper: EngineObject): boolean;
  free(wrapper: EngineObject): void;
  /** Ends the wrapper of a plain object as if that had been freed. The object gets a new one when it next turns up. */
  disown(wrapper: EngineObject): void;
  bind(owner: string, name: string, hash: number, signature: Signature, parameters: Parameter[]): Invoke | undefined;
  /** Undefined for anything but a shortcut. */
  asMethod: NonNullable<Host["asMethod"]>;
  /** A vector's `+`, `-` or `*`, by its character code. It leaves to `checked` what it does not recognise. */
  vectorOperator<Method>(type: number, checked: Method, operator: number): Method;
  /**
   * A method that takes an index below `this.count` and a finite number for each column, and stores them in that row of
   * `this.data`. It leaves any other call to `checked`.
   */
  rowWriter<Method>(checked: Method, stride: number, ...columns: number[]): Method;
  getCallCount(): number;
  setCallCount(count: number): void;
  defineScript(instance: ScriptInstance, methods: [string, NativeMethod][]): object;
  attachScript(wrapper: EngineObject, defined: object): number;
  setLanguage(language: EngineObject): void;
  /** The engine's stand-in for a script instance, which only keeps values. Returns its address. */
  createPlaceholder(script: EngineObject, owner: EngineObject): number;
  updatePlaceholder(address: number, properties: object[], defaults: ReadonlyMap<unknown, unknown>): void;
  evaluate(code: string, file: string): unknown;
  printProblem(message: string, functionName: string, file: string, line: number, isWarning: boolean): void;
  /** Lets promises go on, until none can. */
  runJobs(): void;
  /** Returns the bytes that JavaScript still uses. */
  collectGarbage(): number;
}

declare const gdviewBridge: Bridge;

export function bridge(): Bridge {
  if (gdviewBridge.version === BRIDGE_VERSION) return gdviewBridge;
  throw new Error(
    "The library and runtime.js in res://addons/gdview come from different versions of gdview. " +
      'Close Godot, and run "npx gdview addon" in the project\'s folder.',
  );
}
