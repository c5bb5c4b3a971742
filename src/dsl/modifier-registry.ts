import { didYouMean } from "../common/suggest.js";
import type { GodotObject } from "../godot/index.js";
import type { ObjectScope } from "./object-scope.js";
import { fieldModifier, propertyModifier, propertyNames } from "./property-modifier.js";
import type { ClassOf } from "./view-types.js";
import type { Step } from "./view.js";

interface Matcher {
  /** Where this says no, the step goes to the next modifier of the name: a base class's, or the engine property. */
  accepts?(args: readonly unknown[]): boolean;
}

export interface ApplyingModifier<N extends GodotObject = GodotObject> extends Matcher {
  /** One of `Order`. Steps of equal order apply as they were written. */
  readonly order: number;
  /** Of steps with one key, only the last applies. */
  key?(args: readonly unknown[]): string;
  /** Runs with `scope` current. What it throws fails the mount, with the view's path in front. */
  apply(object: N, args: readonly unknown[], scope: ObjectScope<N>): void;
}

/** A modifier that only stands for other steps. */
export interface ExpandingModifier extends Matcher {
  expand(args: readonly unknown[]): readonly Step[];
}

export type Modifier<N extends GodotObject = GodotObject> = ApplyingModifier<N> | ExpandingModifier;

/** Counts definitions, so that plans made before one are dropped. */
export const registry = { version: 0 };

const defined = new Map<object, Map<string, Modifier[]>>();
let resolved = new WeakMap<object, Map<string, Modifier[]>>();

/** Adds a modifier to the views of a class and of its subclasses. Type it by augmenting the class's view interface. */
export function defineModifier<N extends GodotObject>(type: ClassOf<N>, name: string, modifier: Modifier<N>): void {
  const byName = defined.get(type) ?? new Map<string, Modifier[]>();
  defined.set(type, byName.set(name, [modifier as Modifier, ...(byName.get(name) ?? [])]));
  resolved = new WeakMap();
  registry.version++;
  definedModifiers.push(name);
}

/** The name of each modifier that has been defined, in order, once for each definition. */
export const definedModifiers: string[] = [];

function classChain(type: object): object[] {
  return type === Function.prototype ? [] : [type, ...classChain(Object.getPrototypeOf(type))];
}

function candidatesFor(type: ClassOf<GodotObject>, name: string): Modifier[] {
  let byName = resolved.get(type);
  if (!byName) resolved.set(type, (byName = new Map()));
  let candidates = byName.get(name);
  if (!candidates) {
    candidates = classChain(type).flatMap((level) => defined.get(level)?.get(name) ?? []);
    const property = propertyModifier(type, name);
    byName.set(name, (candidates = property ? [...candidates, property] : candidates));
  }
  return candidates;
}

export function modifierFor(object: GodotObject, { name, args, isProperty }: Step): Modifier {
  const type = object.constructor as ClassOf<GodotObject>;
  if (!isProperty) {
    for (const candidate of candidatesFor(type, name)) if (candidate.accepts?.(args) ?? true) return candidate;
  }
  const modifier = propertyModifier(type, name) ?? fieldModifier(object, name);
  if (modifier) return modifier;
  const names = [
    ...propertyNames(object),
    ...classChain(type).flatMap((level) => [...(defined.get(level)?.keys() ?? [])]),
  ];
  throw new TypeError(`there is no writable property or modifier "${name}".${didYouMean(name, names)}`);
}

/** The modifier of a name, if neither it nor its key depends on the arguments or the instance. */
export function fixedModifier(type: ClassOf<GodotObject>, name: string): ApplyingModifier | undefined {
  const modifier: Modifier | undefined = candidatesFor(type, name)[0];
  return !modifier || modifier.accepts || "expand" in modifier || modifier.key?.length ? undefined : modifier;
}
