// A class's methods as the engine and GDScript call them.
import { reportError, toError } from "../../common/report.js";
import { Node } from "../../godot/index.js";
import {
  ENGINE_NAME,
  allMembers,
  asVariant,
  calledAt,
  lineage,
  runNested,
  snakeCase,
  stepping,
  typeSpec,
  virtualResults,
  type EngineClass,
  type EngineObject,
  type ScriptMethod,
} from "../../godot/internal.js";
import { methodsOf } from "../classes/class-methods.js";
import { rememberedScope, scopeFor } from "../classes/class-scopes.js";
import { COMMON_VIRTUALS, callMethod } from "../classes/virtual-methods.js";
import { afterEngineSwitchesOn, isSwitched } from "./switches.js";

/** The engine refuses changes to the tree while it calls these. */
const CALLED_UNDER_LOCK = /^_(enterTree|exitTree|integrateForces)$/;

/** A digit may start a word or end one: Godot writes both `area_2d` and `vector2`. */
export function engineSpellings(name: string): string[] {
  const plain = snakeCase(name);
  const dimensions = snakeCase(name.replace(/(?<=\d)D(?![a-z])/g, "d"));
  return [...new Set([plain, dimensions, dimensions.replace(/(?<=[a-z])\d/g, "_$&")])];
}

function resultTypes(className: string): Map<string, string> {
  const rows = lineage(className).flatMap((owner) => virtualResults[owner]?.split(",") ?? []);
  return new Map(rows.map((row) => row.split(" ") as [string, string]));
}

/** Runs a method as a handler of its node, if it has one. An error is reported, and the result is then nil. */
export function runMethod(self: EngineObject, call: () => unknown): unknown {
  let result: unknown;
  if (self instanceof Node) rememberedScope(self).handle(() => (result = call()));
  else {
    const report = (cause: unknown): void =>
      reportError(new Error(`${self.constructor.name}: ${toError(cause).message}`, { cause }));
    try {
      if ((result = call()) instanceof Promise) result.catch(report);
    } catch (error) {
      report(error);
    }
  }
  return result instanceof Promise ? undefined : result;
}

function typedResult(name: string, type: string, result: unknown): unknown {
  try {
    return asVariant(typeSpec(type), result);
  } catch (cause) {
    throw new TypeError(`the result of ${name}: ${toError(cause).message}`, { cause });
  }
}

/** The tree may change in these as between frames, but the engine still needs the node itself. */
function stepMethod(name: "_process" | "_physicsProcess"): ScriptMethod["call"] {
  let delta = 0;
  const call = (): unknown =>
    name === "_process" ? (stepping.node as Node)._process(delta) : (stepping.node as Node)._physicsProcess(delta);
  return (self, args) => {
    const outer = stepping.node;
    stepping.node = self as Node;
    delta = args[0] as number;
    const scope = scopeFor(self as Node);
    if (scope.isPassable) scope.handle(call);
    stepping.node = outer;
  };
}

function callOf(name: string, isNode: boolean, resultType: string | undefined): ScriptMethod["call"] {
  if (isNode && (name === "_process" || name === "_physicsProcess")) return stepMethod(name);
  const run = isNode && Object.hasOwn(COMMON_VIRTUALS, name) ? COMMON_VIRTUALS[name][1] : runMethod;
  function callback(self: Node, args: unknown[]): unknown {
    return run(self, () => {
      const result = callMethod(self, name, ...args);
      return resultType === undefined ? result : typedResult(name, resultType, result);
    });
  }
  if (CALLED_UNDER_LOCK.test(name)) calledAt("locked", callback);
  return (self, args) => runNested(callback, [self, args]);
}

/** By the engine's names. One that the engine's class has too stays the engine's, as it would in GDScript. */
export function scriptMethods(type: EngineClass): Map<string, ScriptMethod> {
  const className = type[ENGINE_NAME];
  const [engineMethods, results] = [allMembers(className, "methods"), resultTypes(className)];
  const isNode = type.prototype instanceof Node;
  const methods = new Map<string, ScriptMethod>();
  for (const [name, argumentCount] of methodsOf(type)) {
    for (const spelling of engineSpellings(name)) {
      if (engineMethods.has(spelling) || spelling === "free") continue;
      methods.set(spelling, { argumentCount, call: callOf(name, isNode, results.get(spelling)) });
    }
  }
  if (isNode && [...methods.keys()].some(isSwitched))
    methods.set("_ready", afterEngineSwitchesOn(methods.get("_ready")));
  return methods;
}
