// Makes each instance of a user's class a script instance, so that the engine calls it as it would call a GDScript.
import { application } from "../../common/application.js";
import { reportError, toError, warn } from "../../common/report.js";
import { Node, type GodotObject, type Script } from "../../godot/index.js";
import {
  ENGINE_NAME,
  attachScript,
  attachedTo,
  calledAt,
  canAttachScripts,
  constructOn,
  createScript,
  engineClass,
  engineClassName,
  inherits,
  intercept,
  onSubclassInstance,
  runCallback,
  runNested,
  type Answers,
  type EngineClass,
  type EngineObject,
  type ScriptInstance,
} from "../../godot/internal.js";
import { withScope } from "../../reactive/index.js";
import { checkFieldsSoon } from "../classes/class-checks.js";
import { methodsOf } from "../classes/class-methods.js";
import { lifetimeOf } from "../classes/class-scopes.js";
import { imitateVirtuals } from "../classes/imitation.js";
import { addVirtualBodies, callMethod } from "../classes/virtual-methods.js";
import { scriptFields } from "./fields.js";
import { runMethod, scriptMethods } from "./methods.js";
import { isSwitched, rememberEarlySwitches, switchOn } from "./switches.js";
import { classFor, originalOf, type UserClass } from "./wider-class.js";

interface ClassScript {
  readonly instance: ScriptInstance;
  readonly switched: readonly string[];
  readonly script: Script;
}

const scripts = new WeakMap<EngineClass, ClassScript>();
const classes = new WeakMap<object, EngineClass>();
const ofFiles = new WeakMap<EngineClass, Script>();
const seen = new WeakSet<EngineClass>();
const imitated = new WeakSet<Node>();

const notified = /* @__PURE__ */ calledAt("locked", (self: EngineObject, what: number) =>
  runMethod(self, () => callMethod(self, "_notification", what)),
);

/** The engine has set the class's script on an object: one from a scene, a resource file or `duplicate()`. */
function instantiate(type: UserClass, object: EngineObject): number | bigint {
  const className = engineClassName(object);
  const before = attachedTo(object);
  try {
    if (!inherits(className, type[ENGINE_NAME]))
      throw new TypeError(`it extends ${type[ENGINE_NAME]}, so it cannot be on a ${className}.`);
    const owner = object instanceof Node ? lifetimeOf(object) : undefined;
    if (type.length === 0) withScope(owner, () => constructOn(object, classFor(type, className)));
    else warn(`${type.name} takes constructor arguments, so the engine can only make a plain ${className} of it.`);
  } catch (cause) {
    reportError(new Error(`The script ${type.name}: ${toError(cause).message}`, { cause }));
  }
  const after = attachedTo(object);
  return after && after !== before ? after.address : 0;
}

/** What the engine asks of the script of a class. */
export function classAnswers(type: UserClass): Answers {
  const { methods } = classScript(type).instance;
  const base = Object.getPrototypeOf(type) as UserClass;
  const isBelow = (other: EngineClass | undefined): boolean =>
    !!other && (other === type || type.prototype instanceof (other as UserClass));
  return {
    // GDScript's `preload("player.ts").new()`.
    new: (...args: unknown[]) => Reflect.construct(type, args),
    _can_instantiate: () => true,
    _instance_create: (object: EngineObject) => instantiate(type, object),
    _instance_has: (object: EngineObject) => object instanceof type,
    _get_instance_base_type: () => type[ENGINE_NAME],
    _get_base_script: () => (base === engineClass(type[ENGINE_NAME]) ? null : classScript(base).script),
    _inherits_script: (script: object) => isBelow(classes.get(script)),
    _is_tool: () => Reflect.get(type, "tool") === true,
    _has_method: (name: string) => methods.has(name),
    _get_script_method_list: () => Array.from(methods.keys(), (name) => ({ name })),
  };
}

/** The script object is made when the engine first asks for it, which for most classes is never. */
export function classScript(type: UserClass): ClassScript {
  const known = scripts.get(type);
  if (known) return known;
  let script: Script | undefined;
  function make(): void {
    classes.set((script = createScript(classAnswers(type))), type);
    application.onRestart(() => (script = undefined));
  }
  const methods = scriptMethods(type);
  const made: ClassScript = {
    switched: type.prototype instanceof Node ? [...methods.keys()].filter(isSwitched) : [],
    get script() {
      if (!script && !ofFiles.has(type)) runCallback(make, []);
      return ofFiles.get(type) ?? (script as Script);
    },
    instance: {
      script: () => made.script,
      methods,
      fields: scriptFields(type),
      notify: methodsOf(type).has("_notification") ? (self, what) => void runNested(notified, [self, what]) : undefined,
    },
  };
  scripts.set(type, made);
  return made;
}

/** For a launcher whose scripts outlive their classes. `script` must pass the engine's questions to `classAnswers`. */
export function giveScript(type: UserClass, script: Script): void {
  ofFiles.set(type, script);
  classes.set(script, type);
}

function setUp(object: EngineObject, given: EngineClass): void {
  const type = originalOf(given);
  if (!seen.has(type)) {
    try {
      methodsOf(type);
    } catch (error) {
      if (object instanceof Node && !object.getParent()) object.free();
      throw error;
    }
    seen.add(type);
    checkFieldsSoon(object);
  }
  if (!canAttachScripts()) return object instanceof Node ? imitateVirtuals(object, methodsOf(type).keys()) : undefined;
  const { instance, switched } = classScript(type);
  attachScript(object, instance);
  switchOn(object as Node, switched);
}

/** A GDScript takes the class's place as its node's script, but the class goes on working. */
function afterScriptIsSet(object: GodotObject): void {
  const type = originalOf(object.constructor as unknown as EngineClass);
  const ours = scripts.get(type);
  if (!ours || !(object instanceof Node) || imitated.has(object)) return;
  const script = object.getScript();
  if (script === null) return attachScript(object, ours.instance);
  if (classes.has(script as object)) return;
  imitated.add(object);
  imitateVirtuals(object, methodsOf(type).keys());
}

export function makeClassesScripts(): void {
  addVirtualBodies();
  rememberEarlySwitches();
  onSubclassInstance(setUp);
  intercept("Object.set_script", (set) => (self, script) => (set(self, script), afterScriptIsSet(self as GodotObject)));
  intercept("Object.set", (set) => (self, name, value) => {
    set(self, name, value);
    if (name === "script") afterScriptIsSet(self as GodotObject);
  });
}
