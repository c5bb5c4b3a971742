// Modifiers apply after the function that wrote them has returned, so the stack of their errors has no line of the game's.
import { BLUEPRINT, Recipe, type Blueprint } from "../../dsl/internal.js";

/** Makes an error at a place in the game's source. */
export type Site = () => Error;

const origins = new WeakMap<object, Site>();

/** The innermost place wins, as it is noted first. */
export function noteOrigin(error: unknown, site: Site | undefined): unknown {
  if (site && error instanceof Error && !origins.has(error)) origins.set(error, site);
  return error;
}

/** The stack of the place where the view that failed was written. */
export function originOf(error: Error): string | undefined {
  return origins.get(error)?.().stack;
}

/** A builder whose views know where they were written. */
export function builderAt(builder: (...args: unknown[]) => unknown, site: Site): (...args: unknown[]) => unknown {
  return (...args) => {
    const view = builder(...args);
    if (!(view instanceof Recipe)) return view;
    const plain = view[BLUEPRINT];
    // Builders may share one view among their callers, so it is copied.
    const blueprint: Blueprint = Object.create(plain);
    blueprint.place = (run, scope, steps) => {
      try {
        plain.place(run, scope, steps);
      } catch (error) {
        throw noteOrigin(error, site);
      }
    };
    return Object.assign(new Recipe(blueprint), view, { [BLUEPRINT]: blueprint });
  };
}
