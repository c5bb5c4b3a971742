import { describe } from "../../common/describe.js";
import { didYouMean } from "../../common/suggest.js";
import {
  callFunction,
  loadResource,
  scriptMemberName,
  withScriptMembers,
  type FunctionInfo,
} from "../../godot/assets/index.js";
import { GDScript, GodotObject, ProjectSettings, isAlive, type Script } from "../../godot/index.js";
import { isPlainObject } from "../../common/plain.js";
import type { KeysOrAny } from "./types.js";

/** An object that has each GDScript, by the script's path and by its `class_name`. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ProjectScripts {}

/** Each GDScript as a class, by its path and by its `class_name`. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ProjectClasses {}

/** An engine class or a script, with a script's members. Where both have a name, it means the one of `Base`. */
export type Scripted<Base, Members> = Base &
  // `Omit` would lose the wider types that setters take, so it is only for a script that needs it.
  ([keyof Members & keyof Base] extends [never] ? Members : Omit<Members, keyof Base>);

/** What a TypeScript file adds to a node or a resource whose script it is. */
export type ScriptOf<Module> = Module extends { default: abstract new (...args: never[]) => infer Instance }
  ? Instance
  : unknown;

/** A GDScript that has no types. */
export type UntypedClass = new (...args: unknown[]) => GodotObject;

function scriptNamed(name: string): GDScript {
  if (name.includes(".") || name.includes("/")) return loadResource(name, GDScript);
  const classes = ProjectSettings.getGlobalClassList();
  const path = classes.find((entry) => entry.class === name)?.path;
  if (path) return loadResource(String(path), GDScript);
  const hint = didYouMean(
    name,
    classes.map((entry) => String(entry.class)),
  );
  throw new Error(`No script of the project has the class_name ${describe(name)}.${hint}`);
}

const functionsOf = (script: GDScript): FunctionInfo[] => script.getScriptMethodList() as unknown as FunctionInfo[];

function hasScript(value: unknown, wanted: GDScript): boolean {
  if (!(value instanceof GodotObject) || !isAlive(value)) return false;
  let script = value.getScript() as Script | null;
  while (script && script !== wanted) script = script.getBaseScript();
  // Its script may have been set after TypeScript first met it.
  if (script) withScriptMembers(value);
  return script !== null;
}

/** An enum is a dictionary of numbers, whose keys are spelt like any other member. */
function constantValue(name: string, value: unknown): unknown {
  if (!isPlainObject(value) || !/\p{Ll}/u.test(name) || !Object.values(value).every(Number.isInteger)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, number]) => [scriptMemberName(key), number]));
}

/** The engine's name for a static variable, if the script has one. */
const staticVariable = (script: GDScript, member: string): string | undefined =>
  script
    .getPropertyList()
    .map(({ name }) => String(name))
    .find((name) => scriptMemberName(name) === member && !(member in script));

function staticMember(script: GDScript, member: string): unknown {
  const info = functionsOf(script).find(({ name }) => scriptMemberName(name) === member);
  if (info) return (...args: unknown[]) => callFunction(script, info, args);
  for (let owner: Script | null = script; owner; owner = owner.getBaseScript()) {
    const constant = Object.entries(owner.getScriptConstantMap()).find(([name]) => scriptMemberName(name) === member);
    if (constant) return constantValue(...constant);
  }
  const variable = staticVariable(script, member);
  return variable && script.get(variable);
}

/**
 * A GDScript as a class, by its `class_name` or its path: for `new`, `instanceof`, and its constants, enums and static
 * members. The script is loaded on first use, so this works at the top of a module.
 * @example
 * const Enemy = projectClass("Enemy");
 * Area2D$().onBodyEntered((_, body) => body instanceof Enemy && body.takeDamage(2));
 */
export function projectClass<Name extends KeysOrAny<ProjectClasses>>(
  name: Name,
): Name extends keyof ProjectClasses ? ProjectClasses[Name] : UntypedClass;
export function projectClass(name: string): unknown {
  if (typeof name !== "string")
    throw new TypeError(`projectClass takes a class_name or a path, not ${describe(name)}.`);
  const type = Object.defineProperties(function () {}, {
    name: { value: name },
    [Symbol.hasInstance]: { value: (value: unknown) => hasScript(value, scriptNamed(name)) },
  });
  return new Proxy(type, {
    construct(_, args) {
      const script = scriptNamed(name);
      const init = functionsOf(script).find((info) => info.name === "_init");
      return callFunction(script, { args: [], default_args: [], ...init, name: "new" }, args) as object;
    },
    get: (own, key) =>
      typeof key === "symbol" || key in own || key === "then"
        ? Reflect.get(own, key)
        : staticMember(scriptNamed(name), key),
    set(_, key, value) {
      const script = scriptNamed(name);
      const variable = staticVariable(script, String(key));
      if (variable) script.set(variable, value);
      return variable !== undefined;
    },
  });
}
