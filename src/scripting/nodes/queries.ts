import { bindMethod, extendClass, type Invoke, sceneTree } from "../../godot/internal.js";
import { Node, type SceneTree } from "../../godot/index.js";
import { isKind, kindTest, label, type NodeKind } from "./kinds.js";
import { descendants, missingName, missingPath, nearestDescendant, parentsOf, whatIsBelow } from "./search.js";

interface GroupQuery {
  readonly inGroup: string;
  readonly below?: boolean;
}

declare module "../../godot/generated/classes.js" {
  interface Node {
    /** The node at a path. Throws unless it is there and of this kind. */
    getNode<T>(path: string, kind: NodeKind<T>): T;
    getNodeOrNull<T>(path: string, kind: NodeKind<T>): T | null;
    /** The first child of a kind. Throws if there is none. */
    getChild<T>(kind: NodeKind<T>): T;
    getChildOrNull<T>(kind: NodeKind<T>): T | null;
    getChildren<T>(kind: NodeKind<T>): T[];
    /** The shallowest node with this name at any depth below. Throws if there is none. */
    getNodeByName<T = Node>(name: string, kind?: NodeKind<T>): T;
    getNodeByNameOrNull<T = Node>(name: string, kind?: NodeKind<T>): T | null;
    /** The nearest node of a kind above this one. Throws if there is none. */
    getAncestor<T>(kind: NodeKind<T>): T;
    getAncestorOrNull<T>(kind: NodeKind<T>): T | null;
    /** The nodes above this one, nearest first. */
    getParents<T = Node>(kind?: NodeKind<T>): T[];
    /** The nodes below this one, in tree order. */
    getDescendants<T = Node>(kind?: NodeKind<T>, where?: (node: T) => boolean): T[];
    /** As `getDescendants`, but it does not look below a match. */
    getClosestDescendants<T>(kind: NodeKind<T>, where?: (node: T) => boolean): T[];
    /** The members of a group in the whole tree, or with `below` only those below this node. */
    getNodes(options: GroupQuery): Node[];
    getNodes<T>(kind: NodeKind<T>, options: GroupQuery): T[];
  }
  interface SceneTree {
    getNodesInGroup<T>(group: string, kind: NodeKind<T>): T[];
  }
}

type Kind = NodeKind<Node>;
type Test = (node: Node) => boolean;

/** The engine's own form of a method that is overloaded here. */
function engineForm<T>(className: string, name: string): (...args: Parameters<Invoke>) => T {
  let call: Invoke | undefined;
  return (self, first, second) => (call ??= bindMethod(className, name))(self, first, second) as T;
}

const getNode = engineForm<Node | null>("Node", "get_node");
const getNodeOrNull = engineForm<Node | null>("Node", "get_node_or_null");
const getChild = engineForm<Node | null>("Node", "get_child");
const getChildren = engineForm<Node[]>("Node", "get_children");
const getNodesInGroup = engineForm<Node[]>("SceneTree", "get_nodes_in_group");

function fail(error: Error): never {
  throw error;
}

function testOf(kind: Kind | undefined, where: Test | undefined): Test {
  const isOfKind = kindTest(kind);
  return where ? (node) => isOfKind(node) && where(node) : isOfKind;
}

export function queryMethods(): void {
  extendClass<Node>("Node", {
    getNode(path: string, kind?: Kind): Node | null {
      if (kind === undefined) return getNode(this, path);
      return this.getNodeOrNull(path, kind) ?? fail(missingPath(this, path, kind));
    },
    getNodeOrNull(path: string, kind?: Kind): Node | null {
      if (kind === undefined) return getNodeOrNull(this, path);
      const isOfKind = kindTest(kind);
      const isOutOfReach = String(path).startsWith("/") && !this.isInsideTree();
      const node = isOutOfReach ? null : getNodeOrNull(this, path);
      return node && isOfKind(node) ? node : null;
    },
    getChild(kind: Kind | number, includeInternal?: boolean): Node | null {
      if (typeof kind === "number" || !isKind(kind)) return getChild(this, kind, includeInternal);
      return this.getChildOrNull(kind) ?? fail(new Error(`No child is of the kind ${kind.name}.${whatIsBelow(this)}`));
    },
    getChildOrNull(kind: Kind): Node | null {
      return getChildren(this).find(kindTest(kind)) ?? null;
    },
    getChildren(kind?: Kind | boolean): Node[] {
      if (kind === undefined || typeof kind === "boolean") return getChildren(this, kind);
      return getChildren(this).filter(kindTest(kind));
    },
    getNodeByName(name: string, kind?: Kind): Node {
      return this.getNodeByNameOrNull(name, kind) ?? fail(missingName(this, name, kind, this.getDescendants()));
    },
    getNodeByNameOrNull(name: string, kind?: Kind): Node | null {
      const isOfKind = kindTest(kind);
      return nearestDescendant(this, (node) => node.name === name && isOfKind(node));
    },
    getAncestor(kind: Kind): Node {
      const found = this.getAncestorOrNull(kind);
      if (found) return found;
      const above = parentsOf(this).map(label).join(", ") || "nothing";
      throw new Error(`${label(this)} has no ${kind.name} above it. Above it there is ${above}.`);
    },
    getAncestorOrNull(kind: Kind): Node | null {
      const isOfKind = kindTest(kind);
      let node = this.getParent();
      while (node && !isOfKind(node)) node = node.getParent();
      return node;
    },
    getParents(kind?: Kind): Node[] {
      return parentsOf(this).filter(kindTest(kind));
    },
    getDescendants(kind?: Kind, where?: Test): Node[] {
      return descendants(this, testOf(kind, where));
    },
    getClosestDescendants(kind: Kind, where?: Test): Node[] {
      return descendants(this, testOf(kind, where), true);
    },
    getNodes(first: Kind | GroupQuery, second?: GroupQuery): Node[] {
      const [kind, options] = isKind(first) ? [first, second] : [Node, first];
      if (typeof options?.inGroup !== "string")
        throw new TypeError('getNodes needs a group, as in getNodes(Enemy, { inGroup: "enemies" }).');
      const { inGroup, below } = options;
      if (below && !this.isInsideTree()) return this.getDescendants(kind, (node) => node.isInGroup(inGroup));
      return sceneTree()
        .getNodesInGroup(inGroup, kind)
        .filter((node) => !below || this.isAncestorOf(node));
    },
  });

  extendClass<SceneTree>("SceneTree", {
    getNodesInGroup(group: string, kind?: Kind): Node[] {
      const members = getNodesInGroup(this, group);
      return kind === undefined ? members : members.filter(kindTest(kind));
    },
  });
}
