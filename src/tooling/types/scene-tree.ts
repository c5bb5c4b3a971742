// Joins scene files into the trees that the engine would build of them.
import type { NodeEntry, Reference, SceneFile } from "./scene-file.js";

/** How deep nodes may nest within a file, and scenes within scenes. */
export const MAX_DEPTH = 100;

export interface SceneNode {
  /** The scene whose tree it was made for. Other scenes share it, and copy it before they change it. */
  readonly madeFor: string;
  readonly type: string;
  readonly children: Map<string, SceneNode>;
  /** The way to each uniquely named node that this one owns. */
  readonly uniques: Map<string, readonly string[]>;
  /** How many levels up its owner is. */
  readonly ownerDistance: number;
  readonly id?: string;
  /** Whether it comes from a file that cannot be read, so that any child may exist. */
  readonly isOpaque?: boolean;
  /** The scene that it is an instance of, while it has just the nodes of that scene. */
  sameAs?: string;
  script?: string;
}

export interface SceneSources {
  readonly scenes: ReadonlyMap<string, SceneFile>;
  /** The path of the file meant, if there is one. */
  locate(reference: Reference): string | undefined;
  report(problem: string): void;
}

function newNode(madeFor: string, type: string, more: Partial<SceneNode>): SceneNode {
  return { madeFor, type, children: new Map(), uniques: new Map(), ownerDistance: 0, ...more };
}

function copyOf(node: SceneNode, more: Partial<SceneNode>): SceneNode {
  return { ...node, children: new Map(node.children), uniques: new Map(node.uniques), ...more };
}

function nodeAt(root: SceneNode, names: readonly string[]): SceneNode | undefined {
  return names.reduce<SceneNode | undefined>(
    (node, name) => node?.children.get(name) ?? (node?.isOpaque ? node : undefined),
    root,
  );
}

/** The nodes from the root down to a path, each of them now this scene's own to change. */
function claim(root: SceneNode, names: readonly string[]): SceneNode[] {
  const { madeFor } = root;
  const nodes = [root];
  for (const name of names) {
    const { children } = nodes[nodes.length - 1];
    const child = children.get(name) ?? newNode(madeFor, "Node", { isOpaque: true });
    nodes.push(child.madeFor === madeFor ? child : copyOf(child, { madeFor }));
    children.set(name, nodes[nodes.length - 1]);
  }
  for (const node of nodes) node.sameAs = undefined;
  return nodes;
}

function findId(node: SceneNode, id: string, distance = 1): string[] | undefined {
  for (const [name, child] of node.children) {
    if (child.ownerDistance !== distance) continue;
    const below = child.id === id ? [] : findId(child, id, distance + 1);
    if (below) return [name, ...below];
  }
  return undefined;
}

/** Where a parent was renamed in the scene that it comes from, the engine finds it by its ids. */
function parentPath(root: SceneNode, { parent = [], parentIds }: NodeEntry): readonly string[] | undefined {
  if (nodeAt(root, parent)) return parent;
  const names: string[] = [];
  for (const id of parentIds) {
    const step = findId(nodeAt(root, names) ?? root, id);
    if (!step) return undefined;
    names.push(...step);
  }
  return names.length > 0 ? names : undefined;
}

function setUnique(nodes: readonly SceneNode[], names: readonly string[], isUnique: boolean): void {
  const { ownerDistance } = nodes[names.length];
  if (ownerDistance === 0) return;
  const { uniques } = nodes[names.length - ownerDistance];
  const [name, way] = [names[names.length - 1], names.slice(-ownerDistance)];
  // Of two nodes that claim a name, the first keeps it.
  if (isUnique && !uniques.has(name)) uniques.set(name, way);
  else if (!isUnique && uniques.get(name)?.join("/") === way.join("/")) uniques.delete(name);
}

/** The tree of each scene, with those that it inherits and instances filled in. */
export function resolveScenes({ scenes, locate, report }: SceneSources): Map<string, SceneNode> {
  const trees = new Map<string, SceneNode>();
  const underWay: string[] = [];

  function instanceOf(reference: Reference, place: string): SceneNode | undefined {
    const path = locate(reference);
    if (path === undefined) report(`${place}: the scene ${reference.path} was not found.`);
    else if (underWay.includes(path)) report(`${place}: ${[...underWay, path].join(" > ")} would never end.`);
    else if (underWay.length >= MAX_DEPTH) report(`${place}: scenes are nested more than ${MAX_DEPTH} deep.`);
    else return treeOf(path);
    return undefined;
  }

  function create(entry: NodeEntry, path: string, ownerDistance: number): SceneNode {
    const own = { madeFor: path, ownerDistance, id: entry.id };
    const base = entry.instance && instanceOf(entry.instance, `${path}: line ${entry.line}`);
    const node = base
      ? copyOf(base, { ...own, sameAs: entry.script === undefined ? base.madeFor : undefined })
      : newNode(path, entry.type ?? "Node", { ...own, isOpaque: entry.instance !== undefined });
    return withScript(node, entry);
  }

  function withScript(node: SceneNode, { script }: NodeEntry): SceneNode {
    if (script !== undefined) node.script = script ? (locate(script) ?? script.path) : undefined;
    return node;
  }

  function add(root: SceneNode, entry: NodeEntry): void {
    const place = `${root.madeFor}: line ${entry.line}`;
    const isNew = entry.type !== undefined || entry.instance !== undefined;
    const parent = parentPath(root, entry);
    const names = [...(parent ?? []), entry.name];
    // A change to a node that has gone from its own scene is dropped, by the engine too.
    if (!isNew && !(parent && nodeAt(root, names))) return;
    if (!parent)
      return report(`${place}: "${entry.name}" has the parent "${entry.parent?.join("/")}", which is not there.`);
    if (names.length > MAX_DEPTH) return report(`${place}: nodes are nested more than ${MAX_DEPTH} deep.`);
    if (isNew) {
      const above = claim(root, parent);
      const { children } = above[parent.length];
      if (children.has(entry.name)) return report(`${place}: there are two nodes at "${names.join("/")}".`);
      const node = create(entry, root.madeFor, names.length);
      children.set(entry.name, node);
      if (entry.isUnique) setUnique([...above, node], names, true);
    } else {
      const nodes = claim(root, names);
      withScript(nodes[names.length], entry);
      if (entry.isUnique !== undefined) setUnique(nodes, names, entry.isUnique);
    }
  }

  function treeOf(path: string): SceneNode | undefined {
    const file = scenes.get(path);
    if (!file || trees.has(path)) return trees.get(path);
    underWay.push(path);
    const root = create(file.nodes[0], path, 0);
    for (const entry of file.nodes.slice(1)) add(root, entry);
    underWay.pop();
    trees.set(path, root);
    return root;
  }

  for (const path of scenes.keys()) treeOf(path);
  return trees;
}
