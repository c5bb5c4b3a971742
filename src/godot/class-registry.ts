import { classRow, inherits, type ClassRow } from "./api-table.js";
import { method } from "./calls.js";
import { ENGINE_NAME, EngineObject, type EngineClass } from "./engine-object.js";
import { enumValues } from "./enums.js";
import { counters, host, isEngineRunning, onNextEngine, whenEngineRuns } from "./host.js";
import { defineMembers } from "./members.js";
import { camelCase } from "./names.js";

type Constructor = EngineClass & (new () => EngineObject);

const classes = new Map<string, Constructor>();
const withMembers = new Set<string>();
type Hook = (instance: EngineObject) => void;

const constructionHooks: [base: string, hook: Hook][] = [];

interface Construction {
  readonly name: string;
  readonly hooks: readonly Hook[];
  readonly isSubclass: boolean;
}

/** Of the classes that this engine is known to have. */
const constructions = new WeakMap<EngineClass, Construction>();
const singletons = new Map<string, EngineObject>();
const subclassHooks: ((instance: EngineObject, type: EngineClass) => void)[] = [];

/** Set while a wrapper is made for an object that exists already. */
let wrapping = false;

interface Adoption {
  readonly type: object;
  readonly wrapper: EngineObject;
}

/** Set while a user's class is constructed on an object that exists already. */
let adoption: Adoption | undefined;

function adopted({ type, wrapper }: Adoption): EngineObject {
  adoption = undefined;
  Object.setPrototypeOf(wrapper, (type as EngineClass).prototype);
  for (const hook of subclassHooks) hook(wrapper, type as EngineClass);
  return wrapper;
}

/** Runs the constructor of a user's class with `wrapper` as its `this`, in place of a new object. */
export function constructOn(wrapper: EngineObject, type: new () => EngineObject): void {
  const outer = adoption;
  adoption = { type, wrapper };
  try {
    new type();
  } finally {
    adoption = outer;
  }
}

class RootObject extends EngineObject {
  constructor() {
    super();
    if (adoption?.type === new.target) return adopted(adoption);
    initialize(this, new.target);
  }
}

function rowOf(name: string): ClassRow {
  const row = classRow(name);
  if (!row) throw new Error(`The engine has no class "${name}".`);
  return row;
}

function defineStatics(target: object, className: string): void {
  const { enums = [], statics = [], constants } = rowOf(className);
  const define = (key: string, descriptor: PropertyDescriptor): unknown =>
    Object.defineProperty(target, key, descriptor);
  for (const name of enums) define(name, { get: () => enumValues(`${className}.${name}`) });
  for (const name of statics)
    define(camelCase(name), { value: (...args: unknown[]) => method(className, name)(null, ...args) });
  for (const [name, value] of Object.entries(constants ?? {})) define(name, { value });
}

/** The class for an engine name. Its members arrive with its first instance. */
export function engineClass(name: string): Constructor {
  let type = classes.get(name);
  if (!type) {
    const { parent } = rowOf(name);
    const Base: (new () => EngineObject) | undefined = parent ? engineClass(parent) : undefined;
    type = (Base ? class extends Base {} : RootObject) as Constructor;
    Object.defineProperties(type, {
      name: { value: name === "Object" ? "GodotObject" : name },
      [ENGINE_NAME]: { value: name },
    });
    defineStatics(type, name);
    classes.set(name, type);
  }
  return type;
}

export function ensureMembers(name: string): void {
  if (name === "" || withMembers.has(name)) return;
  withMembers.add(name);
  ensureMembers(rowOf(name).parent);
  defineMembers(engineClass(name).prototype, name);
}

function blankWrapper(className: string): EngineObject {
  ensureMembers(className);
  const Type = engineClass(className);
  wrapping = true;
  return new Type();
}

/** For hosts: a wrapper for an object that the engine made. A class that the API lacks counts as its nearest base. */
export function createWrapper(className: string): EngineObject {
  let known = className;
  while (!classRow(known)) known = method("ClassDB", "get_parent_class")(singleton("ClassDB"), known) as string;
  return blankWrapper(known || "Object");
}

function constructionOf(type: EngineClass): Construction {
  const name = type[ENGINE_NAME];
  if (!rowOf(name).isInstantiable) throw new TypeError(`${name} is abstract. Make one of its subclasses instead.`);
  if (!method("ClassDB", "class_exists")(singleton("ClassDB"), name)) {
    throw new Error(`${name} is not in this build of the engine.`);
  }
  ensureMembers(name);
  const hooks = constructionHooks.flatMap(([base, hook]) => (inherits(name, base) ? [hook] : []));
  const construction = { name, hooks, isSubclass: classes.get(name) !== type };
  constructions.set(type, construction);
  return construction;
}

function initialize(wrapper: EngineObject, type: EngineClass): void {
  if (wrapping) return void (wrapping = false);
  const engine = host();
  const { name, hooks, isSubclass } = constructions.get(type) ?? constructionOf(type);
  counters.engineCalls++;
  engine.construct(wrapper, name, isSubclass);
  for (let at = 0; at < hooks.length; at++) hooks[at](wrapper);
  if (isSubclass) for (const hook of subclassHooks) hook(wrapper, type);
}

/** Calls `hook` for each object of a class that TypeScript makes. Call it before the engine starts. */
export function onConstructed(className: string, hook: Hook): void {
  constructionHooks.push([className, hook]);
}

/** Calls `hook` for each new instance of a user's subclass, before its own fields are set. */
export function onSubclassInstance(hook: (instance: EngineObject, type: EngineClass) => void): void {
  subclassHooks.push(hook);
}

/** The one wrapper of a singleton. It exists before the engine does, so that modules can import it. */
export function singleton(name: string): EngineObject {
  const known = singletons.get(name);
  if (known) return known;
  // Other singletons are looked up through that one, so it is attached first.
  if (name !== "Engine") singleton("Engine");
  const wrapper = blankWrapper(name);
  // Until the engine starts and brings these, calling one says so.
  if (name === "Engine" && !isEngineRunning())
    extendClass(name, { getSceneTree: host, onNextFrame: host, onNextPhysicsFrame: host });
  singletons.set(name, wrapper);
  defineStatics(wrapper, name);
  whenEngineRuns(function attach() {
    onNextEngine(attach);
    const exists = name === "Engine" || method("Engine", "has_singleton")(singleton("Engine"), name);
    if (exists) host().attachSingleton(wrapper, name);
  });
  return wrapper;
}

export function isSingleton(object: EngineObject): boolean {
  return singletons.get(object.constructor.name) === object;
}

/** The name of each method that `extendClass` has been given, in order. */
export const addedMethods: string[] = [];

/** Adds methods to an engine class, or replaces some. Declare them by augmenting the generated class. */
export function extendClass<T>(className: string, methods: Record<string, unknown> & ThisType<T>): void {
  for (const [name, value] of Object.entries(methods)) {
    addedMethods.push(name);
    Object.defineProperty(engineClass(className).prototype, name, { value, writable: true, configurable: true });
  }
}
