import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { EngineSignal, Engine, Node, isAlive } from "../../godot/index.js";
import { kindTest, label, type NodeKind } from "../nodes/kinds.js";
import { missingName, whatIsBelow } from "../nodes/search.js";
import { inject, tryInject, withScope, type ServiceKey } from "../../reactive/index.js";
import { handlerOf, nearestScope, type SignalArgs, type SignalName } from "../../dsl/internal.js";
import { autoloadedNodes } from "./autoloads.js";
import { scopeFor } from "./class-scopes.js";

/** Something that is looked up when it is first read, and again if it has been freed or has moved away. */
export interface Ref<T> {
  /** Throws if it is not there, with an error that shows what is. */
  readonly value: T;
  readonly orNull: T | null;
}

/** A reference to a node near your own, from `child`, `sibling` or `ancestor`. */
export interface NodeRef<T> extends Ref<T> {
  /** Connects a handler from when the referring node is ready until it is freed. Returns the reference. */
  onSignal<K extends SignalName<T>>(signal: K, handler: (sender: T, ...args: SignalArgs<T, K>) => void): this;
}

/** The members of a node group, from `group`. */
export interface GroupRef<T> {
  /** The members as of the first read or the last `refresh`, without those that have been freed since. */
  readonly value: T[];
  refresh(): T[];
}

type Kind = NodeKind<Node>;

interface Lookup {
  find(): Node | null;
  /** Whether a living node that was found earlier is still the one. */
  holds(node: Node): boolean;
  /** Throws the error for a miss. */
  fail(): unknown;
}

class Reference {
  readonly #lookup: Lookup;
  #found: Node | null = null;

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
  }

  get orNull(): Node | null {
    const found = this.#found;
    return found && isAlive(found) && this.#lookup.holds(found) ? found : (this.#found = this.#lookup.find());
  }

  get value(): Node {
    return this.orNull ?? (this.#lookup.fail() as never);
  }
}

class NodeReference extends Reference {
  readonly #node: Node;

  constructor(node: Node, lookup: Lookup) {
    super({
      ...lookup,
      find: () => (isAlive(node) ? lookup.find() : null),
      holds: (found) => isAlive(node) && lookup.holds(found),
    });
    this.#node = node;
  }

  onSignal(name: string, given: unknown): this {
    const node = this.#node;
    const handler = handlerOf("onSignal", given);
    const connect = (): void => {
      const scope = scopeFor(node);
      scope.handle(() => {
        const sender = this.value;
        const signal: unknown = Reflect.get(sender, name);
        if (!(signal instanceof EngineSignal)) throw new TypeError(`${label(sender)} has no signal "${name}".`);
        const listener = (...args: unknown[]): void => {
          if (scope.isActive) scope.handle(() => handler(sender, ...args));
        };
        sender.connect(signal.name, listener);
        scope.onEnd(() => signal.disconnect(listener));
      });
    };
    if (node.isInsideTree() && node.isNodeReady()) connect();
    else node.connect("ready", connect, Node.ConnectFlags.oneShot);
    return this;
  }
}

function checkArguments(what: string, node: unknown, kind: unknown): void {
  if (!(node instanceof Node)) throw new TypeError(`${what} needs a node first, usually this, not ${describe(node)}.`);
  if (kind === undefined) throw new TypeError(`${what} needs a class or a trait to look for.`);
  kindTest(kind as Kind);
}

/** Splits the arguments `(name, kind, …)` and `(kind, …)`. */
function named(args: unknown[]): [name: string | undefined, kind: Kind, options?: { deep?: boolean }] {
  return (typeof args[0] === "string" ? args : [undefined, ...args]) as [string | undefined, Kind];
}

function raise(error: Error): never {
  throw error;
}

/** The child with a name or path, or the first of a kind. With `deep`, at any depth. */
export function child<T>(node: Node, name: string, kind: NodeKind<T>, options?: { deep?: boolean }): NodeRef<T>;
export function child<T>(node: Node, kind: NodeKind<T>, options?: { deep?: boolean }): NodeRef<T>;
export function child(node: Node, ...args: unknown[]): unknown {
  const [name, kind, { deep = false } = {}] = named(args);
  checkArguments("child", node, kind);
  const isPath = name?.includes("/") === true;
  const holds = (found: Node): boolean => (deep || isPath ? node.isAncestorOf(found) : found.getParent() === node);
  if (name !== undefined && deep)
    return new NodeReference(node, {
      holds,
      find: () => node.getNodeByNameOrNull(name, kind),
      fail: () => node.getNodeByName(name, kind),
    });
  if (name !== undefined)
    return new NodeReference(node, {
      holds,
      find: () => node.getNodeOrNull(name, kind),
      fail: () => node.getNode(name, kind),
    });
  return new NodeReference(node, {
    holds,
    find: () => (deep ? (node.getClosestDescendants(kind)[0] ?? null) : node.getChildOrNull(kind)),
    fail: () => node.getChild(kind),
  });
}

/** The children of a kind, as they are at each read. With `deep`, at any depth. */
export function children<T>(node: Node, kind: NodeKind<T>, { deep = false } = {}): { readonly value: T[] } {
  checkArguments("children", node, kind);
  return {
    get value() {
      return deep ? node.getDescendants(kind) : node.getChildren(kind);
    },
  };
}

/** The nearest node of a kind above. */
export function ancestor<T>(node: Node, kind: NodeKind<T>): NodeRef<T>;
export function ancestor(node: Node, kind: Kind): unknown {
  checkArguments("ancestor", node, kind);
  return new NodeReference(node, {
    holds: () => false,
    find: () => node.getAncestorOrNull(kind),
    fail: () => node.getAncestor(kind),
  });
}

/** The sibling with a name, or the first of a kind. */
export function sibling<T>(node: Node, name: string, kind: NodeKind<T>): NodeRef<T>;
export function sibling<T>(node: Node, kind: NodeKind<T>): NodeRef<T>;
export function sibling(node: Node, ...args: unknown[]): unknown {
  const [name, kind] = named(args);
  checkArguments("sibling", node, kind);
  const others = (): Node[] => (node.getParent()?.getChildren() ?? []).filter((other) => other !== node);
  return new NodeReference(node, {
    holds: (found) => node.getParent() !== null && found.getParent() === node.getParent(),
    find: () => others().find((other) => (name === undefined || other.name === name) && kindTest(kind)(other)) ?? null,
    fail() {
      const parent = node.getParent() ?? raise(new Error(`${label(node)} has no parent yet, and so no siblings.`));
      if (name !== undefined) throw missingName(parent, name, kind, others());
      throw new Error(`No sibling of ${label(node)} is of the kind ${kind.name}.${whatIsBelow(parent)}`);
    },
  });
}

/** The autoload with a name, or the first of a kind: one of `defineGame`, or of the Godot project. */
export function autoload<T>(name: string, kind: NodeKind<T>): Ref<T>;
export function autoload<T>(kind: NodeKind<T>): Ref<T>;
export function autoload(...args: unknown[]): unknown {
  const [name, kind] = named(args);
  const isOfKind = kindTest(kind);
  const all = (): Node[] => {
    const { root, currentScene } = Engine.getSceneTree();
    return [...new Set([...autoloadedNodes(), ...root.getChildren().filter((node) => node !== currentScene)])];
  };
  return new Reference({
    holds: () => true,
    find: () => all().find((node) => (name === undefined || node.name === name) && isOfKind(node)) ?? null,
    fail() {
      const names = all().map((node) => node.name);
      const wanted = `${kind.name}${name === undefined ? "" : ` "${name}"`}`;
      const hint = name === undefined || names.includes(name) ? "" : didYouMean(name, names);
      throw new Error(
        `No autoload is a ${wanted}.${hint} Add it to defineGame's autoloads. There is ${listChoices(names)}.`,
      );
    },
  });
}

/** The members of a group in the whole tree. */
export function group<T>(name: string, kind: NodeKind<T>): GroupRef<T> {
  kindTest(kind);
  let members: T[] | undefined;
  const refresh = (): T[] => [...(members = Engine.getSceneTree().getNodesInGroup(name, kind))];
  return {
    refresh,
    get value() {
      return members?.filter((member) => isAlive(member as Node)) ?? refresh();
    },
  };
}

/** What `inject` gives at the node's place in the tree. */
export function service<T>(node: Node, key: ServiceKey<T>): Ref<T> {
  if (!(node instanceof Node)) throw new TypeError(`service needs a node first, usually this, not ${describe(node)}.`);
  const isFreed = (found: unknown): boolean => found instanceof Node && !isAlive(found);
  return {
    get value() {
      const found = withScope(nearestScope(node), () => inject(key));
      return isFreed(found) ? raise(new Error(`The service "${key.name}" is a node that has been freed.`)) : found;
    },
    get orNull() {
      const found = withScope(nearestScope(node), () => tryInject(key));
      return isFreed(found) ? null : (found ?? null);
    },
  };
}
