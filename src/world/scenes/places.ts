import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { classRow } from "../../godot/internal.js";
import { isAlive, type Node, type PackedScene } from "../../godot/index.js";
import { savedClass } from "./saved-classes.js";
import type { UntypedPlace } from "./types.js";

/** Finds the nodes of one instance of a scene. The root's path is `"."`. */
export class Instance {
  /** The node last found fit at each path, so that finding it again costs one engine call. */
  private readonly fit = new Map<string, Node>();

  constructor(
    private readonly label: string,
    private readonly root: Node,
    private readonly scene: () => PackedScene | undefined,
  ) {}

  find(path: string): Node | null {
    const node = this.nodeAt(path);
    return node && !this.unmetClass(path, node) ? node : null;
  }

  get(path: string): Node {
    const node = this.nodeAt(path);
    if (!node) throw new Error(`${this.label}: ${this.whyAbsent(path)}`);
    const wanted = this.unmetClass(path, node);
    if (!wanted) return node;
    const subject = path === "." ? `the root "${node.name}"` : `"${path}"`;
    throw new TypeError(`${this.label}: ${subject} is of the class ${node.getClass()}, not ${wanted} as in the scene.`);
  }

  private nodeAt(path: string): Node | null {
    if (!isAlive(this.root)) return null;
    return path === "." ? this.root : this.root.getNodeOrNull(path);
  }

  private unmetClass(path: string, node: Node): string | undefined {
    if (this.fit.get(path) === node) return undefined;
    const scene = this.scene();
    const plain = path.includes("%") ? this.root.getPathTo(node) : path;
    const wanted = scene && savedClass(scene, plain === "." ? [] : plain.split("/"));
    if (wanted && classRow(wanted) && !node.isClass(wanted)) return wanted;
    this.fit.set(path, node);
    return undefined;
  }

  private whyAbsent(path: string): string {
    if (!isAlive(this.root)) return `the instance was freed, so "${path}" is gone.`;
    const names = path.split("/");
    const gap = names.findIndex((_, at) => !this.nodeAt(names.slice(0, at + 1).join("/")));
    const parent = this.nodeAt(names.slice(0, gap).join("/") || ".") ?? this.root;
    const choices = names[gap].startsWith("%")
      ? parent.findChildren("*").flatMap((node) => (node.uniqueNameInOwner ? `%${node.name}` : []))
      : parent.getChildren().map((node) => node.name);
    return `there is no node "${path}". "${parent.name}" has ${listChoices(choices)}.${didYouMean(names[gap], choices)}`;
  }
}

/** The accessors of one path in an instance. The types know the children's names, so any other key is taken for one. */
export function placeIn(instance: Instance, path = "."): UntypedPlace {
  const children = new Map<string, UntypedPlace>();
  const below = (name: string): string => {
    if (typeof name !== "string" || name === "") throw new TypeError(`Expected a node's path, not ${describe(name)}.`);
    return path === "." ? name : `${path}/${name}`;
  };
  const lookups: UntypedPlace = {
    get node() {
      return instance.get(path);
    },
    get nodeOrNull() {
      return instance.find(path);
    },
    get: (name) => instance.get(below(name)),
    getOrNull: (name) => instance.find(below(name)),
  };
  return new Proxy(lookups, {
    get(target, key) {
      if (typeof key === "symbol" || key in target) return Reflect.get(target, key);
      if (!children.has(key)) children.set(key, placeIn(instance, below(key)));
      return children.get(key);
    },
  });
}
