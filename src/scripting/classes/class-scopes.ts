// The scopes in which the methods of users' classes run.
import { NodeScope, ObjectScope, nearestScope, scopeOf } from "../../dsl/internal.js";
import { isAlive, type Node } from "../../godot/index.js";
import { onFree } from "../../godot/internal.js";
import { Scope } from "../../reactive/index.js";

/** The scope of a node that no view built. It ends with the node, and takes contexts from where the node first was. */
class InstanceScope extends ObjectScope<Node> {
  constructor(node: Node) {
    super(new Scope(nearestScope(node), undefined, false), node.constructor.name);
    this.object = node;
    this.name = node.name || undefined;
    onFree(node, () => this.end());
  }
}

/** It also keeps a view's scope for `_exitTree`, which runs when the view has let go of the node. */
const known = new WeakMap<Node, Scope>();

export function rememberedScope(node: Node): Scope {
  let scope = scopeOf(node) ?? known.get(node);
  known.set(node, (scope ??= new InstanceScope(node)));
  return scope;
}

export const scopeFor = (node: Node): Scope => scopeOf(node) ?? known.get(node) ?? rememberedScope(node);

/** Ends when its node is freed, which for a view's node is a little after the view's scope has ended. */
class Lifetime extends Scope {
  constructor(readonly node: Node) {
    super(scopeOf(node) ?? known.get(node), undefined, false);
    if (isAlive(node)) onFree(node, () => this.end());
    else this.end();
  }
}

const lifetimes = new WeakMap<Node, Lifetime>();

/** The scope that owns what a node waits for. */
export function lifetimeOf(node: Node): Scope {
  let lifetime = lifetimes.get(node);
  if (!lifetime) lifetimes.set(node, (lifetime = new Lifetime(node)));
  return lifetime;
}

/** The node that a scope belongs to, or the nearest around it. */
export function nodeAround(scope: Scope | undefined): Node | undefined {
  if (scope instanceof Lifetime) return scope.node;
  return !scope || scope instanceof NodeScope || scope instanceof InstanceScope
    ? scope?.object
    : nodeAround(scope.parent);
}
