// The modifiers that nobody defines: those of engine properties, and of the fields of users' classes.
import {
  allMembers,
  inherits,
  type Found,
  engineClass,
  ENGINE_NAME,
  engineClassName,
  type EngineClass,
  setterOf,
  camelCase,
  typeSpec,
} from "../godot/internal.js";
import { EngineSignal, type GodotObject } from "../godot/index.js";
import { isSource, isWritable, read, type Source } from "../reactive/index.js";
import { carefulSetter, editSignalOf, prepareControl, writeEditsBack } from "./form-controls.js";
import type { ApplyingModifier } from "./modifier-registry.js";
import { Order, limitsOf } from "./order.js";
import { deferringSetter, isRefusedDuringPhysics } from "./physics-writes.js";
import { PropertyBinding, bindValue, refusesNumber, withoutSubject, type Setter } from "./property-binding.js";
import { resourceResolver } from "./resource-view.js";
import { holdsFloats, isPlainlyFinite } from "./sound-numbers.js";
import type { ClassOf } from "./view-types.js";

interface Property extends Found<"properties"> {
  readonly rank: number;
}

const tables = new Map<string, Map<string, Property>>();

function writableProperties(className: string): Map<string, Property> {
  let table = tables.get(className);
  if (!table) {
    const writable = [...allMembers(className, "properties").values()].filter(({ row }) => !row[4]);
    tables.set(
      className,
      (table = new Map(writable.map((found, rank) => [camelCase(found.row[0]), { ...found, rank }]))),
    );
  }
  return table;
}

export function propertyNames(object: GodotObject): string[] {
  return [...writableProperties(engineClassName(object)).keys(), ...Object.keys(object)];
}

/** `.text(score, format)` is `.text(() => format(score.value))`. It takes several sources as `bind` does. */
function valueOf(args: readonly unknown[]): unknown {
  const format = args[args.length - 1];
  if (args.length < 2 || typeof format !== "function") return args[0];
  const [first] = args;
  const areSeveral = Array.isArray(first) && first.some(isSource);
  if (args.length === 2 && !areSeveral) return () => format(read(first));
  const sources = areSeveral ? first : args.slice(0, -1);
  return () => format(...sources.map((source) => read(source)));
}

const resolving =
  (set: Setter, resolve: (value: unknown) => unknown): Setter =>
  (object, value) =>
    set(object, resolve(value));

function createModifier(
  type: ClassOf<GodotObject>,
  className: string,
  name: string,
  { owner, row, rank }: Property,
): ApplyingModifier {
  // A user's class may have put an accessor of its own in the property's place.
  const isEngineClass = (type as object) === engineClass(className);
  const set: Setter = isEngineClass
    ? setterOf(owner, row)
    : (object, value) => void ((object as unknown as Record<string, unknown>)[name] = value);
  const setBound = carefulSetter(className, name, set);
  const limited = limitsOf(className, name);
  const editSignal = editSignalOf(className, name);
  const valueClass = typeSpec(row[1]).className;
  const resourceClass = valueClass && inherits(valueClass, "Resource") ? valueClass : undefined;
  const hasFloats = holdsFloats(row[1]);
  const waitsForPhysics = isRefusedDuringPhysics(className, name);

  return {
    order: limited?.order ?? Order.property + rank,
    key: () => name,
    apply(object, args, scope) {
      const value = valueOf(args);
      const isBound = isSource(value) && row[1] !== "Callable";
      const resolve = resourceClass === undefined ? undefined : resourceResolver(scope, name, resourceClass);
      if (editSignal) prepareControl(object, editSignal);
      if (name === "name" && typeof value === "string") scope.name = value;
      if (!isBound) {
        if (hasFloats && !isPlainlyFinite(value) && refusesNumber(scope, name, value)) return;
        try {
          return set(object, resolve ? resolve(value) : value);
        } catch (error) {
          throw withoutSubject(error);
        }
      }
      const timely = waitsForPhysics ? deferringSetter(scope, setBound) : setBound;
      const write = resolve ? resolving(timely, resolve) : timely;
      const binding = new PropertyBinding(scope, name, value as Source<unknown>, write, limited?.limits, hasFloats);
      if (editSignal && isWritable(value)) writeEditsBack(scope, binding, editSignal, value);
    },
  };
}

const modifiers = new WeakMap<object, Map<string, ApplyingModifier>>();

export function propertyModifier(type: ClassOf<GodotObject>, name: string): ApplyingModifier | undefined {
  let byName = modifiers.get(type);
  if (!byName) modifiers.set(type, (byName = new Map()));
  let modifier = byName.get(name);
  if (!modifier) {
    const className = (type as EngineClass<GodotObject>)[ENGINE_NAME];
    const property = writableProperties(className).get(name);
    if (property) byName.set(name, (modifier = createModifier(type, className, name, property)));
  }
  return modifier;
}

function isField(object: GodotObject, name: string): boolean {
  const enginePrototype = engineClass(engineClassName(object)).prototype;
  for (let holder: object = object; holder !== enginePrototype; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    if (!descriptor) continue;
    return (
      descriptor.set !== undefined ||
      (holder === object && descriptor.writable === true && !(descriptor.value instanceof EngineSignal))
    );
  }
  return false;
}

/** A field that holds a signal is set through it, and a callback (a function, or an empty `onX`) takes a function as its value. */
export function fieldModifier(object: GodotObject, name: string): ApplyingModifier | undefined {
  if (!isField(object, name)) return undefined;
  return {
    order: Order.style,
    key: () => name,
    apply(_, args, scope) {
      const held: unknown = Object.getOwnPropertyDescriptor(object, name)?.value;
      if (typeof held === "function" || (held == null && /^on[A-Z]/.test(name)))
        return void Reflect.set(object, name, args[0]);
      bindValue(scope, name, valueOf(args), (value) => {
        if (isWritable(held)) held.value = value;
        else Reflect.set(object, name, value);
      });
    },
  };
}
