// Finds the methods that a user's class defines, and refuses those that would never be called.
import { Node } from "../../godot/index.js";
import { ENGINE_NAME, camelCase, canAttachScripts, engineClass, type EngineClass } from "../../godot/internal.js";
import { guarded, startAs } from "../../reactive/index.js";
import { lifetimeOf } from "./class-scopes.js";
import { COMMON_VIRTUALS } from "./virtual-methods.js";

/** What people most often override, beyond the common ones. */
const OTHER_VIRTUALS = ["_notification", "_integrateForces", "_inputEvent", "_getMinimumSize", "_hasPoint"];

function checkMethodName(type: EngineClass, name: string): void {
  const meant = name.startsWith("_") && name.includes("_", 1) ? camelCase(name) : name;
  const neverCalled = (advice: string): Error => new TypeError(`${type.name}.${name} would never be called. ${advice}`);
  const isOther = OTHER_VIRTUALS.includes(meant);
  if (meant === "_init" || (isOther && !canAttachScripts()))
    throw neverCalled("Use the constructor, a signal or a property instead.");
  if (!isOther && !Object.hasOwn(COMMON_VIRTUALS, meant)) return;
  if (meant !== name) throw neverCalled(`Name it ${meant}.`);
  const declaredBy = COMMON_VIRTUALS[name]?.[0] ?? "Object";
  if (!(type.prototype instanceof engineClass(declaredBy))) throw neverCalled(`Only a ${declaredBy} has it.`);
}

/** An async method is its node's code whoever calls it, and its caller's code goes on after it. */
function ownAsyncMethod(prototype: object, name: string, method: (...args: unknown[]) => Promise<unknown>): void {
  function owned(this: Node, ...args: unknown[]): Promise<unknown> {
    return guarded(startAs(lifetimeOf(this), () => method.apply(this, args)));
  }
  Reflect.set(prototype, name, Object.defineProperty(owned, "length", { value: method.length }));
}

/** The prototypes of a class and of its bases, up to the engine's. */
export function ownLevels(type: EngineClass): object[] {
  const levels: object[] = [];
  const enginePrototype = engineClass(type[ENGINE_NAME]).prototype;
  for (let level: object = type.prototype; level !== enginePrototype; level = Object.getPrototypeOf(level))
    levels.push(level);
  return levels;
}

const known = new WeakMap<EngineClass, ReadonlyMap<string, number>>();

/** The names of a class's methods, each with the number of its parameters. */
export function methodsOf(type: EngineClass): ReadonlyMap<string, number> {
  const found = known.get(type);
  if (found) return found;
  const methods = new Map<string, number>();
  const isNode = type.prototype instanceof Node;
  for (const level of ownLevels(type).reverse()) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (isNode) checkMethodName(type, name);
      if (typeof value !== "function" || name === "constructor") continue;
      methods.set(name, value.length);
      if (isNode && value[Symbol.toStringTag] === "AsyncFunction") ownAsyncMethod(level, name, value);
    }
  }
  known.set(type, methods);
  return methods;
}
