import { toError } from "../common/report.js";
import { STATIC, membersOf, type MethodRow, type PropertyRow } from "./api-table.js";
import { MemberError, bindMethod, method } from "./calls.js";
import { asVariant } from "./coerce.js";
import type { EngineObject } from "./engine-object.js";
import { EngineSignal } from "./engine-signal.js";
import { host, type Invoke } from "./host.js";
import { camelCase } from "./names.js";
import { typeSpec } from "./type-spec.js";

/** Members start as stubs that put the bound form in their place, so that a hot call meets no indirection. */
function defineMethod(prototype: object, className: string, [name]: MethodRow): void {
  const member = camelCase(name);
  let bound: ((this: EngineObject, ...args: unknown[]) => unknown) | undefined;
  function stub(this: EngineObject, ...args: unknown[]): unknown {
    if (!bound) {
      const call = bindMethod(className, name);
      bound =
        host().asMethod?.(call) ??
        function (...given) {
          return call(this, ...given);
        };
      if (Reflect.get(prototype, member) === stub) Reflect.set(prototype, member, bound);
    }
    return bound.apply(this, args);
  }
  Object.defineProperty(prototype, member, { value: stub, writable: true, configurable: true });
}

/** Checks a value against a property's type, for the engine's `set`. */
export function propertyValue(self: EngineObject, [name, type]: PropertyRow, value: unknown): unknown {
  try {
    return asVariant(typeSpec(type), value);
  } catch (error) {
    throw new MemberError(self.constructor.name, `${camelCase(name)}: ${toError(error).message}`, error);
  }
}

function getterOf(className: string, [name, , getter, , , index]: PropertyRow): Invoke {
  if (getter === "") return (self) => method("Object", "get")(self, name);
  const get = bindMethod(className, getter, camelCase(name));
  return index === undefined ? get : (self) => get(self, index);
}

export function setterOf(className: string, [name, , , setter, isReadOnly, index]: PropertyRow): Invoke {
  if (isReadOnly) {
    return (self) => {
      throw new MemberError(self?.constructor.name ?? className, `${camelCase(name)}: this property is read-only`);
    };
  }
  if (setter === "") return (self, value) => method("Object", "set")(self, name, value);
  const set = bindMethod(className, setter, camelCase(name));
  return index === undefined ? set : (self, value) => set(self, index, value);
}

function defineProperty(prototype: object, className: string, row: PropertyRow): void {
  const member = camelCase(row[0]);
  function bind(): [Invoke, Invoke] {
    const get = getterOf(className, row);
    const set = setterOf(className, row);
    Object.defineProperty(prototype, member, {
      get(this: EngineObject) {
        return get(this);
      },
      set(this: EngineObject, value: unknown) {
        set(this, value);
      },
    });
    const [quickGet, quickSet] = [host().asMethod?.(get), host().asMethod?.(set)];
    if (quickGet) Object.defineProperty(prototype, member, { get: quickGet });
    if (quickSet) Object.defineProperty(prototype, member, { set: quickSet });
    return [get, set];
  }
  Object.defineProperty(prototype, member, {
    configurable: true,
    get(this: EngineObject) {
      return bind()[0](this);
    },
    set(this: EngineObject, value: unknown) {
      bind()[1](this, value);
    },
  });
}

/** Gives a prototype what its class declares. What gdview has put there already stays. */
export function defineMembers(prototype: object, className: string): void {
  const { methods, properties, signals } = membersOf(className);
  for (const row of methods) {
    if (!(row[2] & STATIC) && !Object.hasOwn(prototype, camelCase(row[0]))) defineMethod(prototype, className, row);
  }
  for (const row of properties) defineProperty(prototype, className, row);
  for (const [name, types] of signals) {
    Object.defineProperty(prototype, camelCase(name), {
      configurable: true,
      get(this: EngineObject) {
        return new EngineSignal(this, name, types);
      },
    });
  }
}
