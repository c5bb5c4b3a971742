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

export interface PlannedStep {
  readonly modifier: ApplyingModifier;
  readonly args: readonly unknown[];
  readonly key: string | undefined;
}

const defined = new Map<object, Map<string, Modifier[]>>();
let resolved = new WeakMap<object, Map<string, Modifier[]>>();

/** Adds a modifier to the views of a class and of its subclasses. Type it by augmenting the class's view interface. */
export function defineModifier<N extends GodotObject>(type: ClassOf<N>, name: string, modifier: Modifier<N>): void {
  const byName = defined.get(type) ?? new Map<string, Modifier[]>();
  defined.set(type, byName.set(name, [modifier as Modifier, ...(byName.get(name) ?? [])]));
  resolved = new WeakMap();
}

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

function modifierFor(object: GodotObject, { name, args, isProperty }: Step): Modifier {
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

/** Resolves steps against an object, and puts them in the order in which they apply, whatever order they were written in. */
export function plan(object: GodotObject, steps: readonly Step[], planned: PlannedStep[] = []): PlannedStep[] {
  for (const step of steps) {
    const modifier = modifierFor(object, step);
    if ("expand" in modifier) {
      plan(object, modifier.expand(step.args), planned);
      continue;
    }
    const key = modifier.key?.(step.args);
    for (let at = 0; key !== undefined && at < planned.length; at++) if (planned[at].key === key) planned.splice(at, 1);
    let at = planned.length;
    for (; at > 0 && planned[at - 1].modifier.order > modifier.order; at--) planned[at] = planned[at - 1];
    planned[at] = { modifier, args: step.args, key };
  }
  return planned;
}
