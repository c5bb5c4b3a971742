import * as G from "../../godot/index.js";

/** A class, one of its properties, and the value that switches something off. */
export type Rule = readonly [type: abstract new () => G.Node, property: string, value: unknown];

/** Collision that no `CollisionObject` stands for. */
export const BUILT_IN_COLLISION: readonly Rule[] = [
  [G.TileMapLayer, "collisionEnabled", false],
  [G.GridMap, "collisionLayer", 0],
  [G.CSGShape3D, "useCollision", false],
];

export const SHAPES: readonly Rule[] = [
  [G.CollisionShape2D, "disabled", true],
  [G.CollisionPolygon2D, "disabled", true],
  [G.CollisionShape3D, "disabled", true],
  [G.CollisionPolygon3D, "disabled", true],
];

/** Writes to properties that can be taken back. */
export class Overrides {
  readonly #changed: [G.Node, string, unknown][] = [];

  set(node: G.Node, property: string, value: unknown): void {
    const before: unknown = Reflect.get(node, property);
    if (before === value) return;
    this.#changed.push([node, property, before]);
    Reflect.set(node, property, value);
  }

  apply(node: G.Node, rules: readonly Rule[]): void {
    for (const [Type, property, value] of rules) if (node instanceof Type) this.set(node, property, value);
  }

  undo(): void {
    for (const [node, property, before] of this.#changed.splice(0).reverse())
      if (G.isAlive(node)) Reflect.set(node, property, before);
  }
}
