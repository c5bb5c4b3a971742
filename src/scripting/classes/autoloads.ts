import { application } from "../../common/application.js";
import { describe } from "../../common/describe.js";
import { isPlainObject } from "../../common/plain.js";
import type { Node } from "../../godot/index.js";
import { onCleanup } from "../../reactive/index.js";
import type { NodeView, Child, View } from "../../dsl/index.js";
import { Recipe } from "../../dsl/internal.js";
import { GNode, isNodeClass } from "./g-node.js";

/** By node name: a class, a view, or a component. */
export type Autoloads = Readonly<Record<string, (new () => Node) | View | (() => View)>>;

const autoloads = (): Set<Node> => new Set();

export const autoloadedNodes = (): Iterable<Node> => application.part(autoloads);

export function checkAutoloads(autoloads: Autoloads): void {
  if (!isPlainObject(autoloads))
    throw new TypeError(`defineGame: autoloads must be an object such as { Score }, not ${describe(autoloads)}.`);
  for (const [name, source] of Object.entries(autoloads)) {
    if (!/^[^.:@/"%]+$/.test(name))
      throw new TypeError(`defineGame: the autoload ${describe(name)} needs a node's name, without . : @ / " or %.`);
    if (typeof source !== "function" && !(source instanceof Recipe))
      throw new TypeError(
        `defineGame: the autoload "${name}" must be a class, view or component, not ${describe(source)}.`,
      );
  }
}

function remember(node: Node): void {
  const loaded = application.part(autoloads).add(node);
  onCleanup(() => loaded.delete(node));
}

export function autoloadViews(autoloads: Autoloads): Child {
  return Object.entries(autoloads).map(([name, source]) => {
    const view = isNodeClass(source) ? GNode(source) : typeof source === "function" ? source() : source;
    return (view as NodeView).name(name).configure(remember);
  });
}
