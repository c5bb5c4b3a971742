// Runs the methods of users' classes as handlers of their nodes' scopes.
import { onFree, lifetimes } from "../../godot/internal.js";
import type { Node } from "../../godot/index.js";
import { fieldCopier } from "../nodes/clone.js";
import { methodRunner } from "./virtual-methods.js";
import { Scope, currentScope, isWritable } from "../../reactive/index.js";
import { redraw, NodeScope, ObjectScope, nearestScope, scopeOf } from "../../dsl/internal.js";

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

function rememberedScope(node: Node): Scope {
  let scope = scopeOf(node) ?? known.get(node);
  known.set(node, (scope ??= new InstanceScope(node)));
  return scope;
}

export const scopeFor = (node: Node): Scope => scopeOf(node) ?? known.get(node) ?? rememberedScope(node);

const drawings = new WeakMap<Node, Scope | undefined>();

methodRunner.run = (node, call) => rememberedScope(node).handle(call);
methodRunner.runIfActive = (node, call) => scopeFor(node).handleIfActive(call);
methodRunner.draw = (node, method) => {
  const draw = (): unknown => method(node as never, undefined as never);
  drawings.set(node, redraw(node, scopeFor(node), drawings.get(node), draw));
};

function nodeAround(scope: Scope | undefined): Node | undefined {
  return !scope || scope instanceof NodeScope || scope instanceof InstanceScope
    ? scope?.object
    : nodeAround(scope.parent);
}

lifetimes.current = currentScope;
lifetimes.nodeOf = (lifetime) => nodeAround(lifetime as Scope);

fieldCopier.copyState = (from, to) => {
  if (isWritable(from) && isWritable(to) && to.peek() !== from.peek()) to.value = from.peek();
};
