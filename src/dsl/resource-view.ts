import { toError } from "../common/report.js";
import { loadResource } from "../godot/assets/index.js";
import { engineClass } from "../godot/internal.js";
import type { Resource } from "../godot/index.js";
import { untracked, withScope, type Scope } from "../reactive/index.js";
import { ObjectScope } from "./object-scope.js";
import { argumentsOf, plan } from "./plan.js";
import { BLUEPRINT, Recipe, stepsOf, type Blueprint } from "./view.js";

export class ResourceBlueprint implements Blueprint {
  constructor(
    readonly typeName: string,
    readonly make: () => Resource,
  ) {}

  place(): never {
    throw new TypeError(
      `${this.typeName} is a resource, so it cannot be a child. Pass it to a property, as in .shape(…).`,
    );
  }
}

export function isResourceView(value: unknown): value is Recipe {
  return value instanceof Recipe && value[BLUEPRINT] instanceof ResourceBlueprint;
}

/** Builds a resource whose bindings live in a new scope under `owner`. */
export function buildResource(view: Recipe, owner: Scope): ObjectScope<Resource> {
  const { typeName, make } = view[BLUEPRINT] as ResourceBlueprint;
  const scope = new ObjectScope<Resource>(owner, typeName);
  try {
    withScope(scope, () => {
      const resource = (scope.object = make());
      const steps = stepsOf(view);
      for (const planned of plan(resource, steps)) planned.modifier.apply(resource, argumentsOf(planned, steps), scope);
    });
  } catch (error) {
    scope.end();
    throw scope.locate(error);
  }
  return scope;
}

/**
 * For one place that holds a resource: turns a path or a resource view into the resource, and passes anything else on.
 * The bindings of one view end when the next value arrives. `name` is what errors call the place.
 */
export function resourceResolver(owner: Scope, name: string, className: string): (value: unknown) => unknown {
  let built: ObjectScope<Resource> | undefined;
  function resolve(value: unknown): unknown {
    if (isResourceView(value)) return (built = untracked(() => buildResource(value, owner))).object;
    built = undefined;
    if (typeof value !== "string") return value;
    try {
      return loadResource(value, engineClass(className) as unknown as typeof Resource);
    } catch (error) {
      throw new Error(`${name} ${toError(error).message}`, { cause: error });
    }
  }
  return (value) => {
    built?.end();
    return resolve(value);
  };
}
