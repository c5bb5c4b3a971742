// Gives the wrapper of an object with a GDScript that script's members, under the names that `gdview types` declares.
import { application } from "../../common/application.js";
import type { EngineObject } from "../engine-object.js";
import { EngineSignal } from "../engine-signal.js";
import { isInternalScript } from "../gdscript.js";
import { GDScript, type GodotObject } from "../generated/classes.js";
import { VariantType } from "../variant-type.js";
import { callFunction, isOffered, scriptMemberName, writeVariable, type FunctionInfo, type Slot } from "./gdscript-calls.js";

const SCRIPT_VARIABLE = 1 << 12;

/** A game with no GDScript is spared asking each object for its script. */
let hasScripts = false;

/** Tells which files there are. */
export function noteScriptFiles(paths: readonly string[]): void {
  hasScripts = paths.some((path) => /\.gdc?(\.remap)?$/.test(path));
}

/** The prototype for each script, by the prototype of the engine's class. */
const prototypes = (): WeakMap<GDScript, Map<object, object>> => new WeakMap();
const scripted = /* @__PURE__ */ new WeakSet<object>();

const typeName = ({ type }: Slot): string =>
  type === VariantType.nil || type === VariantType.object
    ? "Variant"
    : type === VariantType.int
      ? "i64"
      : Object.keys(VariantType).find((name) => Reflect.get(VariantType, name) === type) ?? "Variant";

function descriptorsOf(script: GDScript): [string, PropertyDescriptor & ThisType<GodotObject>][] {
  const variables = script.getScriptPropertyList().filter(({ usage }) => Number(usage) & SCRIPT_VARIABLE);
  type Entry = [string, PropertyDescriptor & ThisType<GodotObject>];
  return [
    ...(variables as unknown as Slot[]).map((slot): Entry => [
      slot.name,
      {
        get() {
          return this.get(slot.name);
        },
        set(value) {
          writeVariable(this, slot, value);
        },
      },
    ]),
    ...(script.getScriptMethodList() as unknown as FunctionInfo[]).map((info): Entry => [
      info.name,
      {
        writable: true,
        value(this: GodotObject, ...args: unknown[]) {
          return callFunction(this, info, args);
        },
      },
    ]),
    ...(script.getScriptSignalList() as unknown as FunctionInfo[]).map(({ name, args }): Entry => [
      name,
      {
        get() {
          return new EngineSignal(this, name, args.map(typeName));
        },
      },
    ]),
  ];
}

function prototypeFor(script: GDScript, base: object): object {
  const all = application.part(prototypes);
  const byBase = all.get(script) ?? new Map<object, object>();
  if (byBase.has(base)) return byBase.get(base) as object;
  const prototype: object = Object.create(base);
  all.set(script, byBase.set(base, prototype));
  scripted.add(prototype);
  for (const [name, descriptor] of descriptorsOf(script)) {
    const member = scriptMemberName(name);
    if (isOffered(name) && !(member in prototype)) Object.defineProperty(prototype, member, descriptor);
  }
  return prototype;
}

/** For hosts: call it with each new wrapper of an object that the engine made. Call it again if its script may have changed. */
export function withScriptMembers<T extends EngineObject>(wrapper: T): T {
  const script = hasScripts ? (wrapper as unknown as GodotObject).getScript() : null;
  if (!(script instanceof GDScript) || isInternalScript(script)) return wrapper;
  const own: object = Object.getPrototypeOf(wrapper);
  const prototype = prototypeFor(script, scripted.has(own) ? Object.getPrototypeOf(own) : own);
  return prototype === own ? wrapper : Object.setPrototypeOf(wrapper, prototype);
}
