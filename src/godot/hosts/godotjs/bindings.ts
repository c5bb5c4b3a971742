// GodotJS's own modules. Its names for classes and members depend on a project setting, so none is spelled out here.

export type NativeFunction = (this: unknown, ...args: unknown[]) => unknown;
export type NativeClass = new (...args: unknown[]) => object;

export interface ScriptProperty {
  readonly name: string;
  readonly type: number;
  readonly hint?: number;
  readonly hint_string?: string;
  readonly usage?: number;
}

interface JsbModule {
  /** The JavaScript engine and its version. */
  readonly impl: string;
  callable(owner: object, call: (...args: unknown[]) => unknown): object;
  readonly internal: {
    readonly names: { get_class(name: string): string; get_member(name: string): string };
    add_script_property(prototype: object, property: ScriptProperty): void;
  };
}

// An import would make bundlers probe `godot` for `__esModule`, and that module throws for any name it does not know.
declare const require: (id: string) => unknown;

/** Makes its value on first use, so that loading a module needs no engine. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

const godot = /* @__PURE__ */ lazy(() => require("godot") as Record<string, unknown>);
export const jsb = /* @__PURE__ */ lazy(() => require("godot-jsb") as JsbModule);

export function isGodotJs(): boolean {
  try {
    return typeof jsb().callable === "function";
  } catch {
    return false;
  }
}

/** GodotJS's spelling of a method, property or global function. */
export function memberName(engineName: string): string {
  return jsb().internal.names.get_member(engineName);
}

function lookUp(name: string): unknown {
  try {
    return godot()[name];
  } catch {
    return undefined;
  }
}

/** A class, or the instance where the class is a singleton's. */
export function nativeType(engineName: string): unknown {
  return lookUp(jsb().internal.names.get_class(engineName));
}

export function nativeClass(engineName: string): () => NativeClass {
  return lazy(() => nativeType(engineName) as NativeClass);
}

export function nativeGlobal(engineName: string): NativeFunction | undefined {
  return lookUp(memberName(engineName)) as NativeFunction | undefined;
}

/** What a class declares or inherits under a name, found without running an accessor. */
export function nativeMember(className: string, engineName: string): PropertyDescriptor | undefined {
  const type = nativeType(className);
  const name = memberName(engineName);
  for (let at = typeof type === "function" ? type.prototype : type; at; at = Object.getPrototypeOf(at)) {
    const descriptor = Object.getOwnPropertyDescriptor(at, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** The engine's own method, whatever a script on the object has put in its place. */
export function nativeMethod<Result>(className: string, name: string): (self: unknown, ...args: unknown[]) => Result {
  let call: NativeFunction | undefined;
  return (self, ...args) =>
    (call ??= nativeMember(className, name)?.value as NativeFunction).apply(self, args) as Result;
}
