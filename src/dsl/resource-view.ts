import { toError } from "../common/report.js";
import { loadResource } from "../godot/assets/index.js";
import { engineClass } from "../godot/internal.js";
import type { Resource } from "../godot/index.js";
import { untracked, type Scope } from "../reactive/index.js";
import type { ObjectScope } from "./object-scope.js";
import { BLUEPRINT, Recipe, stepsOf, type Blueprint, type Step } from "./view.js";

/** The blueprint of a resource. */
export interface ResourceRecipe extends Blueprint {
  buildResource(owner: Scope, steps: readonly Step[]): ObjectScope<Resource>;
}

export function isResourceView(value: unknown): value is Recipe {
  return value instanceof Recipe && "buildResource" in value[BLUEPRINT];
}

/** Builds a resource whose bindings live in a new scope under `owner`. */
export function buildResource(view: Recipe, owner: Scope): ObjectScope<Resource> {
  return (view[BLUEPRINT] as ResourceRecipe).buildResource(owner, stepsOf(view));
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
