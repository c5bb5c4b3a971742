import {
  AnimationPlayer,
  ArrayMesh,
  MeshInstance3D,
  Node3D,
  Transform3D,
  type Animation,
  type Node,
} from "../../../godot/index.js";

/** A node and all below it, with children before their parents, so that changing one leaves the rest to be found. */
export function nodesOf(node: Node): Node[] {
  return [...node.getChildren().flatMap(nodesOf), node];
}

export const meshOf = (node: Node): ArrayMesh | undefined =>
  node instanceof MeshInstance3D && node.mesh instanceof ArrayMesh ? node.mesh : undefined;

export const countTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

/** A model's scene while it is being changed. It remembers what became of each node, so that animations can follow. */
export class Model {
  readonly player: AnimationPlayer | undefined;
  /** The corners of the triangles that occlude, in the root's space. */
  readonly occluders: number[][] = [];
  readonly #original: Map<string, Node>;
  readonly #successors = new Map<Node, Node>();
  readonly #removed = new Set<Node>();

  constructor(public root: Node) {
    this.player = root.getChildren().find((child) => child instanceof AnimationPlayer);
    this.#original = new Map(nodesOf(root).map((node) => [root.getPathTo(node), node]));
  }

  animations(): Animation[] {
    return this.player?.getAnimationList().flatMap((name) => this.player?.getAnimation(name) ?? []) ?? [];
  }

  meshes(): ArrayMesh[] {
    return [...new Set(nodesOf(this.root).flatMap((node) => meshOf(node) ?? []))];
  }

  /** The node that was at a path before any change. */
  originalAt(path: string): Node | undefined {
    return this.#original.get(path);
  }

  add<Child extends Node>(parent: Node, child: Child): Child {
    parent.addChild(child, true);
    child.owner = this.root;
    return child;
  }

  remove(node: Node): void {
    for (const each of nodesOf(node)) {
      this.#removed.add(each);
      each.owner = null;
    }
    node.getParent()?.removeChild(node);
    node.free();
  }

  /** `successor` takes the node's place, children and transform. The node is freed, unless it is kept as a child. */
  replace<Successor extends Node>(node: Node, successor: Successor, name: string, keepsNode = false): Successor {
    successor.name = name;
    if (node instanceof Node3D && successor instanceof Node3D) successor.transform = node.transform;
    for (const key of node.getMetaList()) successor.setMeta(key, node.getMeta(key));
    node.replaceBy(successor);
    this.#successors.set(node, successor);
    if (node === this.root) this.root = successor;
    if (!keepsNode) return (node.free(), successor);
    if (node instanceof Node3D) node.transform = Transform3D();
    if (node instanceof MeshInstance3D && node.skeleton !== "") node.skeleton = `../${node.skeleton}`;
    this.add(successor, node);
    return successor;
  }

  /** As a track names it. */
  pathOf(node: Node): string {
    return node.uniqueNameInOwner ? `%${node.name}` : this.root.getPathTo(node);
  }

  /** Points each track at what became of its node, and drops those of nodes that have gone. Call it once. */
  followNodes(): void {
    for (const animation of this.animations()) {
      for (const track of countTo(animation.getTrackCount()).reverse()) {
        const [path, ...properties] = animation.trackGetPath(track).split(":");
        let node = this.originalAt(path);
        while (node && this.#successors.has(node)) node = this.#successors.get(node);
        if (!node) continue;
        if (this.#removed.has(node)) animation.removeTrack(track);
        else animation.trackSetPath(track, [this.pathOf(node), ...properties].join(":"));
      }
    }
  }
}
