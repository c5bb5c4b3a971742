// What a scene gets for a `.ts` file that it names as a script.
import { application } from "../../common/application.js";
import { describe } from "../../common/describe.js";
import { mount, type Child } from "../../dsl/index.js";
import { GodotObject, Node, type Script } from "../../godot/index.js";
import {
  allMembers,
  attachScript,
  attachedTo,
  camelCase,
  createScript,
  engineClassName,
  runNested,
  snakeCase,
  variantTypeOf,
  type Answers,
  type EngineObject,
  type ScriptInstance,
  type ScriptProperty,
} from "../../godot/internal.js";
import type { Exportable } from "../classes/export-hints.js";
import type { ExportEntry } from "../classes/exported.js";
import { withExports } from "../classes/root-exports.js";
import { classScript } from "./class-script.js";
import { exportedProperties, exportedVariant } from "./fields.js";
import type { UserClass } from "./wider-class.js";

type Component = () => Child;

/** A component says what it exports only once it runs, so until then its node takes any name that is not the engine's. */
interface Values {
  readonly given: Record<string, unknown>;
  readonly live: Map<string, ExportEntry>;
  isMounted: boolean;
}

const scriptsOfComponents = (): WeakMap<Component, Script> => new WeakMap();

const [STORED, NODE_TYPE] = [2, 34];

/** A node that is copied or packed before it is ready, as in an export, keeps what its scene gave it. */
function givenProperties(given: Values["given"]): ScriptProperty[] {
  return Object.entries(given).map(([name, value]) => ({
    name: snakeCase(name),
    type: variantTypeOf(value),
    usage: STORED,
    hint: value instanceof Node ? NODE_TYPE : undefined,
  }));
}

function componentInstance(component: Component, script: () => Script): ScriptInstance {
  const all = new WeakMap<EngineObject, Values>();
  function valuesOf(self: EngineObject): Values {
    if (!all.has(self)) all.set(self, { given: Object.create(null), live: new Map(), isMounted: false });
    return all.get(self) as Values;
  }
  function ready(node: Node): void {
    const values = valuesOf(node);
    if (values.isMounted) return;
    values.isMounted = true;
    mount(
      withExports(component, values.given, (entry) => values.live.set(entry.name, entry)),
      node,
    );
  }
  function has(self: EngineObject, name: string): boolean {
    const { live, isMounted } = valuesOf(self);
    if (isMounted) return live.has(camelCase(name));
    return /^[a-z]\w*$/.test(name) && !isEngines(self, name);
  }
  function write(self: EngineObject, name: string, value: unknown): void {
    const { given, live } = valuesOf(self);
    const entry = live.get(name);
    if (entry) entry.signal.value = value as Exportable;
    else given[name] = value;
  }
  return {
    script,
    methods: new Map([["_ready", { argumentCount: 0, call: (self) => runNested(ready, [self]) }]]),
    fields: {
      has,
      set: (self, name, value) => has(self, name) && (runNested(write, [self, camelCase(name), value]), true),
      get(self, name) {
        const { given, live } = valuesOf(self);
        const entry = live.get(camelCase(name));
        return entry ? exportedVariant(entry, entry.signal.peek()) : given[camelCase(name)];
      },
      list(self) {
        const { given, live, isMounted } = valuesOf(self);
        return isMounted ? exportedProperties([...live.values()]) : givenProperties(given);
      },
    },
  };
}

/** The engine's description leaves out a few properties that scenes store, such as `layout_mode`. */
function isEngines(self: EngineObject, name: string): boolean {
  const className = engineClassName(self);
  if (name === "script" || allMembers(className, "properties").has(name)) return true;
  const listed = runNested(
    () => (self as GodotObject).getPropertyList().some((property) => property.name === name),
    [],
  );
  return listed === true;
}

/** What the engine asks of the script of a component. Its view is mounted under the node when that is ready. */
export function componentAnswers(component: Component, script: () => Script): Answers {
  const instance = componentInstance(component, script);
  return {
    _can_instantiate: () => true,
    _instance_create(object: EngineObject) {
      if (!(object instanceof Node))
        throw new TypeError(`A component can be the script of a node only, not of ${describe(object)}.`);
      attachScript(object, instance);
      return attachedTo(object)?.address;
    },
    _get_instance_base_type: () => "Node",
    _is_tool: () => Reflect.get(component, "tool") === true,
    _has_method: (name: string) => name === "_ready",
  };
}

export function isUserClass(value: unknown): value is UserClass {
  return typeof value === "function" && value.prototype instanceof GodotObject;
}

/** The engine's script for the default export of the file at `path`: a class, or a component. Each has one script. */
export function scriptFor(exported: unknown, path: string): Script {
  if (isUserClass(exported)) return classScript(exported).script;
  if (typeof exported !== "function" || /^class\b/.test(String(exported)))
    throw new TypeError(
      `${path} must export a component, or a class that extends one of the engine's, as its default, not ${describe(exported)}.`,
    );
  const component = exported as Component;
  const componentScripts = application.part(scriptsOfComponents);
  const script: Script = componentScripts.get(component) ?? createScript(componentAnswers(component, () => script));
  componentScripts.set(component, script);
  return script;
}
