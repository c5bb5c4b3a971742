import type { PackedScene } from "../../godot/index.js";

interface SavedNode {
  readonly type: string;
  readonly instance: PackedScene | null;
}

const savedNodes = /* @__PURE__ */ new WeakMap<PackedScene, Map<string, SavedNode>>();

/** The nodes that a scene's own file adds, by path from the root, whose own path is empty. */
function nodesOf(scene: PackedScene): Map<string, SavedNode> {
  const known = savedNodes.get(scene);
  if (known) return known;
  const nodes = new Map<string, SavedNode>();
  const state = scene.getState();
  for (let at = 0, count = state?.getNodeCount() ?? 0; state && at < count; at++) {
    const type = state.getNodeType(at);
    const instance = type ? null : state.getNodeInstance(at);
    if (type || instance) nodes.set(state.getNodePath(at).replace(/^\.(\/|$)/, ""), { type, instance });
  }
  savedNodes.set(scene, nodes);
  return nodes;
}

/** The class that a scene, or one that it instances or inherits, gives the node at a path. */
export function savedClass(scene: PackedScene, names: readonly string[]): string | undefined {
  const nodes = nodesOf(scene);
  for (let length = names.length; length >= 0; length--) {
    const saved = nodes.get(names.slice(0, length).join("/"));
    if (saved?.instance) return savedClass(saved.instance, names.slice(length));
    if (saved) return length === names.length ? saved.type : undefined;
  }
  return undefined;
}
