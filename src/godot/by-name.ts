// The engine ignores a wrong name in set and get, and a release build checks no argument of call. These checks do.
import { didYouMean } from "../common/suggest.js";
import { allMembers } from "./api-table.js";
import { calledAt, type Callback } from "./callbacks.js";
import { intercept, method } from "./calls.js";
import { asVariant } from "./coerce.js";
import { noteConnection } from "./deferred-calls.js";
import { engineClassName, type EngineObject } from "./engine-object.js";
import type { GodotObject } from "./generated/classes.js";
import { propertyValue } from "./members.js";
import { typeSpec } from "./type-spec.js";
import type { Dictionary } from "./variant.js";

/** Signals that the engine emits while it walks the tree or flushes physics queries. */
const EMITTED_UNDER_LOCK = /^(tree_|child_|node_|body_|area_|visibility_|hidden$|theme_changed$|(focus|mouse)_exited$)/;

function unknownName(self: EngineObject, kind: string, name: string, known: Dictionary[]): TypeError {
  const hint = didYouMean(
    name,
    known.map((entry) => String(entry.name)),
  );
  return new TypeError(`${self.constructor.name} has no ${kind} "${name}".${hint}`);
}

/** Names with a slash, such as `metadata/speed`, come into being when they are set. */
function assertListed(self: GodotObject, name: string): void {
  if (name.includes("/") || name === "script") return;
  const properties = self.getPropertyList();
  if (!properties.some((property) => property.name === name)) throw unknownName(self, "property", name, properties);
}

function checkedValue(self: GodotObject, name: unknown, value: unknown): unknown {
  if (typeof name !== "string") return value;
  const found = allMembers(engineClassName(self), "properties").get(name);
  if (found) return propertyValue(self, found.row, value);
  self.get(name);
  return value;
}

function checkedArguments(self: GodotObject, name: unknown, args: unknown[]): unknown[] {
  if (typeof name !== "string") return args;
  const row = allMembers(engineClassName(self), "methods").get(name)?.row;
  if (!row) {
    if (name === "free" || self.hasMethod(name)) return args;
    throw unknownName(self, "method", name, self.getMethodList());
  }
  const [, , , , types, defaults = []] = row;
  const required = types.length - defaults.length;
  if (args.length < required) throw new TypeError(`${self.constructor.name}.${name} needs ${required} arguments.`);
  return args.map((argument, at) => (at < types.length ? asVariant(typeSpec(types[at]), argument) : argument));
}

function assertSignal(self: GodotObject, name: unknown): void {
  if (typeof name !== "string" || allMembers(engineClassName(self), "signals").has(name) || self.hasSignal(name))
    return;
  throw unknownName(self, "signal", name, self.getSignalList());
}

export function checkCallsByName(): void {
  intercept("Object.get", (get) => (self, name) => {
    const value = get(self, name);
    const object = self as GodotObject;
    if (value === null && !allMembers(engineClassName(object), "properties").has(name as string)) {
      assertListed(object, name as string);
    }
    return value;
  });

  for (const name of ["set", "set_deferred"]) {
    intercept(
      `Object.${name}`,
      (set) => (self, key, value) => set(self, key, checkedValue(self as GodotObject, key, value)),
    );
  }

  intercept("Object.call", (call) => (self, name, ...args) => {
    const object = self as GodotObject;
    if (name === "free") return object.free();
    const found = allMembers(engineClassName(object), "methods").get(name as string);
    if (found) return method(found.owner, found.row[0])(self, ...args);
    return call(self, name, ...checkedArguments(object, name, args));
  });

  intercept(
    "Object.callv",
    (callv) => (self, name, args) =>
      Array.isArray(args) ? method("Object", "call")(self, name, ...args) : callv(self, name, args),
  );

  intercept(
    "Object.call_deferred",
    (call) =>
      (self, name, ...args) =>
        call(self, name, ...checkedArguments(self as GodotObject, name, args)),
  );

  intercept("Object.emit_signal", (emit) => (self, name, ...args) => {
    assertSignal(self as GodotObject, name);
    return emit(self, name, ...args);
  });

  intercept("Object.connect", (connect) => (self, name, handler, flags) => {
    assertSignal(self as GodotObject, name);
    if (typeof handler === "function") {
      calledAt(EMITTED_UNDER_LOCK.test(String(name)) ? "locked" : "signal", handler as Callback);
      noteConnection(handler as Callback, self as EngineObject, String(name));
    }
    return connect(self, name, handler, flags);
  });
}
