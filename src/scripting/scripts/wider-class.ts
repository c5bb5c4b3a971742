// A script that extends Node2D may lie on a Sprite2D. Its object must then have the members of both.
import {
  ENGINE_NAME,
  defineMembers,
  engineClass,
  ensureMembers,
  lineage,
  type EngineClass,
  type EngineObject,
} from "../../godot/internal.js";
import { ownLevels } from "../classes/class-methods.js";

export type UserClass = EngineClass & (new () => EngineObject);

const widened = new WeakMap<EngineClass, Map<string, UserClass>>();
const originals = new WeakMap<object, UserClass>();

/** `instanceof` follows one chain of prototypes, which is the script's. */
function hasInstance(this: EngineClass, value: unknown): boolean {
  if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
  const type = Object(value).constructor as EngineClass;
  return (
    originals.has(type) &&
    engineClass(this[ENGINE_NAME]) === this &&
    lineage(type[ENGINE_NAME]).includes(this[ENGINE_NAME])
  );
}

function widen(type: UserClass, className: string): UserClass {
  const Wider = class extends (type as new () => EngineObject) {} as UserClass;
  Object.defineProperties(Wider, { name: { value: type.name }, [ENGINE_NAME]: { value: className } });
  ensureMembers(className);
  const between = lineage(className).slice(0, -lineage(type[ENGINE_NAME]).length);
  for (const name of between.reverse()) {
    const { prototype } = engineClass(name);
    defineMembers(Wider.prototype, name);
    // These are what gdview has added to the engine's class.
    for (const key of Object.getOwnPropertyNames(prototype))
      if (!Object.hasOwn(Wider.prototype, key))
        Object.defineProperty(
          Wider.prototype,
          key,
          Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor,
        );
    Object.defineProperty(engineClass(name), Symbol.hasInstance, { value: hasInstance, configurable: true });
  }
  for (const level of ownLevels(type))
    for (const key of Object.getOwnPropertyNames(level))
      if (key !== "constructor") Reflect.deleteProperty(Wider.prototype, key);
  originals.set(Wider, type);
  return Wider;
}

/** `type`, for an object of an engine class that is, or derives from, the one that it extends. */
export function classFor(type: UserClass, className: string): UserClass {
  if (className === type[ENGINE_NAME]) return type;
  const byName = widened.get(type) ?? new Map<string, UserClass>();
  if (!byName.has(className)) widened.set(type, byName.set(className, widen(type, className)));
  return byName.get(className) as UserClass;
}

/** The class as the user wrote it. */
export function originalOf(type: EngineClass): UserClass {
  return originals.get(type) ?? (type as UserClass);
}
