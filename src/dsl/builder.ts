import { inherits, engineClass } from "../godot/internal.js";
import type { Node, Resource } from "../godot/index.js";
import { NodeBlueprint } from "./build.js";
import { ResourceBlueprint } from "./resource-blueprint.js";
import { createView, type Child } from "./view.js";

/** A view of the node that `make` returns. `args` are a builder's: an optional name, then children. */
export function nodeView<V>(typeName: string, make: () => Node, args: readonly unknown[] = []): V {
  const name = typeof args[0] === "string" ? args[0] : undefined;
  return createView(new NodeBlueprint(typeName, make, name, (name === undefined ? args : args.slice(1)) as Child[]));
}

/** A view of the resource that `make` returns. */
export function resourceView<V>(typeName: string, make: () => Resource): V {
  return createView(new ResourceBlueprint(typeName, make));
}

/** The `X$` function of an engine class. */
export function builder(className: string): (...args: unknown[]) => unknown {
  let Type: (new () => unknown) | undefined;
  let isNode: boolean | undefined;
  const make = (): never => new (Type ??= engineClass(className))() as never;
  function create(args: unknown[]): unknown {
    isNode ??= inherits(className, "Node");
    return isNode ? nodeView(className, make, args) : resourceView(className, make);
  }
  let bare: unknown;
  return (...args) => (args.length === 0 ? (bare ??= create(args)) : create(args));
}
