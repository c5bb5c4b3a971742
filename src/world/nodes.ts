import { describe } from "../common/describe.js";
import { loadResource, type Checked, type ResourcePath } from "../godot/assets/index.js";
import { GodotObject, Node, PackedScene } from "../godot/index.js";
import type { Bindable } from "../reactive/index.js";
import { defineModifier, handlerOf, nameOf, Order, bindValue } from "../dsl/internal.js";
import { nodesOfInstance } from "./scenes/scene-nodes.js";
import type { SceneNodes, SceneRoot } from "./scenes/types.js";

export interface GroupOptions {
  /** Whether the group is kept when the node is packed into a scene. Default: false. */
  readonly persistent?: boolean;
}

declare module "../dsl/view-types.js" {
  interface SharedModifiers<N> {
    /** Sets metadata. Null removes it. */
    meta(key: string, value: unknown): this;
  }
  interface NodeModifiers<N> {
    /** Adds the node to a group. When a source changes, it leaves the former one. */
    group(name: Bindable<string | null>, options?: GroupOptions): this;
    groups(names: Bindable<readonly string[]>, options?: GroupOptions): this;
    /** Adds an instance of a scene file as a child, before the declared children. `setUp` gets its root and nodes. */
    fromScene<Path extends string>(
      scene: Checked<Path, ResourcePath<PackedScene>> | PackedScene,
      setUp?: (child: SceneRoot<Path>, nodes: SceneNodes<Path>) => unknown,
    ): this;
    /** Checks the class of the scene's root. */
    fromScene<Root extends Node, Path extends string>(
      scene: Checked<Path, ResourcePath<PackedScene>> | PackedScene,
      type: ClassOf<Root>,
      setUp?: (child: Root, nodes: SceneNodes<Path>) => unknown,
    ): this;
  }
}

/** What each of a node's group modifiers asks for, since two may name one group. */
const memberships = new WeakMap<Node, string[][]>();

export function nodeModifiers(): void {
  for (const modifier of ["group", "groups"]) {
    defineModifier(Node, modifier, {
      order: Order.style,
      apply(node, [source, options], scope) {
        const claims = memberships.get(node) ?? [];
        memberships.set(node, claims);
        const own = claims.push([]) - 1;
        bindValue(scope, modifier, source, (value: unknown) => {
          const before = claims[own];
          claims[own] = (value === null ? [] : [value].flat()).map((name) => nameOf(modifier, name));
          for (const name of new Set(before)) if (!claims.flat().includes(name)) node.removeFromGroup(name);
          for (const name of claims[own]) node.addToGroup(name, Object(options).persistent === true);
        });
      },
    });
  }

  defineModifier(GodotObject, "meta", {
    order: Order.style,
    key: ([key]) => `meta/${String(key)}`,
    apply(object, [given, source], scope) {
      const key = nameOf("meta", given);
      if (!/^[A-Za-z_]\w*$/.test(key))
        throw new TypeError(`meta: a key has only letters, digits and _, and no digit first, unlike ${describe(key)}.`);
      bindValue(scope, `meta ${key}`, source, (value) => object.setMeta(key, value ?? null));
    },
  });

  defineModifier(Node, "fromScene", {
    order: Order.children,
    apply(node, [given, ...rest]) {
      const scene = given instanceof PackedScene ? given : loadResource(nameOf("fromScene", given), PackedScene);
      const isClass = rest[0] === Node || Object(rest[0]).prototype instanceof Node;
      const [type, setUp] = (isClass ? rest : [Node, ...rest]) as [typeof Node, unknown];
      const child = scene.instantiate();
      if (!child) throw new Error(`fromScene: ${describe(given)} could not be instantiated.`);
      // From here on it is freed with the node, also if the build fails.
      node.addChild(child);
      const className = child.getClass();
      if (!(child instanceof type))
        throw new TypeError(
          `fromScene: the root of ${describe(given)} is of the class ${className}, not ${type.name}.`,
        );
      if (setUp !== undefined) handlerOf("fromScene", setUp)(child, nodesOfInstance(scene, child));
    },
  });
}
