// Modifiers apply after the function that wrote them has returned, so the stack of their errors has no line of the game's.
import { BLUEPRINT, Order, Recipe, defineModifier, useFeature, type Blueprint } from "../../dsl/internal.js";
import { Node } from "../../godot/index.js";
import { Scope } from "../../reactive/index.js";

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
  const site = origins.get(error) ?? (error.cause instanceof Error ? origins.get(error.cause) : undefined);
  return site?.().stack;
}

/** Notes the place on each error that later rises through a scope, as those of bindings and lists do. */
function mark(scope: Scope, site: Site): Scope {
  scope.catcher ??= (error) => {
    throw noteOrigin(error, site);
  };
  return scope;
}

const SITE_MODIFIER = "~site";

function siteModifier(): void {
  defineModifier(Node, SITE_MODIFIER, {
    order: Order.first - 1,
    apply: (_, [site], scope) => void mark(scope, site as Site),
  });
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
      useFeature(siteModifier);
      try {
        // A scope between a node and its component would change the node's path.
        if ("children" in plain) plain.place(run, scope, [{ name: SITE_MODIFIER, args: [site] }, ...steps]);
        else (plain as Blueprint).place(run, mark(new Scope(scope), site), steps);
      } catch (error) {
        throw noteOrigin(error, site);
      }
    };
    return Object.assign(new Recipe(blueprint), view, { [BLUEPRINT]: blueprint });
  };
}
