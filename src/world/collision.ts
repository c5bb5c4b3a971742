import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { didYouMean } from "../common/suggest.js";
import { Node } from "../godot/index.js";
import { isSource, read, type Bindable } from "../reactive/index.js";
import { defineModifier } from "../dsl/internal.js";

const NAMES = [
  ...["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu"],
  ...["nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega"],
] as const;

const LAYER_COUNT = 32;

/** The physics layers 1 to 24. */
export type LayerName = (typeof NAMES)[number];

/** A name, a number whose bits are layers, or several of those. */
export type Layers = LayerName | number | readonly (LayerName | number)[];

declare module "../dsl/generated/builders.js" {
  interface CSGShape3DView<N> {
    collisionLayer(layers: Bindable<Layers>): this;
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface CollisionObject2DView<N> {
    collisionLayer(layers: Bindable<Layers>): this;
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface CollisionObject3DView<N> {
    collisionLayer(layers: Bindable<Layers>): this;
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface GridMapView<N> {
    collisionLayer(layers: Bindable<Layers>): this;
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface RayCast2DView<N> {
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface RayCast3DView<N> {
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface ShapeCast2DView<N> {
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface ShapeCast3DView<N> {
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface SoftBody3DView<N> {
    collisionLayer(layers: Bindable<Layers>): this;
    collisionMask(layers: Bindable<Layers>): this;
  }
  interface SpringArm3DView<N> {
    collisionMask(layers: Bindable<Layers>): this;
  }
}

/** The bits of some layers, for a property or a physics query: `body.collisionMask = layerBits(["alpha", "beta"])`. */
export function layerBits(layers: Layers): number {
  if (Array.isArray(layers)) return layers.reduce<number>((bits, layer) => (bits | layerBits(layer)) >>> 0, 0);
  // The | of two numbers is negative when layer 32 is among them.
  if (Number.isInteger(layers) && Number(layers) >= -(2 ** 31) && Number(layers) < 2 ** 32) return Number(layers) >>> 0;
  const at = NAMES.indexOf(layers as LayerName);
  if (at >= 0) return 2 ** at;
  const hint = typeof layers === "string" ? didYouMean(layers, NAMES) : "";
  throw new TypeError(
    `expected a layer ("alpha" to "omega", or one from collisionLayers), got ${describe(layers)}.${hint}`,
  );
}

/**
 * The game's own names for layers, in order from layer 1, or with the number of each. Gives the bit of each name.
 * @example
 * const Layer = collisionLayers("player", "walls");
 * CharacterBody2D$().collisionLayer(Layer.player).collisionMask([Layer.walls]);
 */
export function collisionLayers<Name extends string>(...names: Name[]): Readonly<Record<Name, number>>;
export function collisionLayers<Name extends string>(numbers: Record<Name, number>): Readonly<Record<Name, number>>;
export function collisionLayers(...args: unknown[]): Readonly<Record<string, number>> {
  const numbered = isPlainObject(args[0]) ? Object.entries(args[0]) : args.map((name, at) => [name, at + 1]);
  const bits = new Map<string, number>();
  for (const [name, number] of numbered) {
    if (typeof name !== "string" || bits.has(name))
      throw new TypeError(`collisionLayers: each layer needs a name of its own, not ${describe(name)}.`);
    if (!Number.isInteger(number) || Number(number) < 1 || Number(number) > LAYER_COUNT)
      throw new RangeError(`collisionLayers: "${name}" would be layer ${describe(number)}, and they run from 1 to 32.`);
    bits.set(name, 2 ** (Number(number) - 1));
  }
  return Object.freeze(Object.fromEntries(bits));
}

export function collisionModifiers(): void {
  for (const name of ["collisionLayer", "collisionMask"]) {
    defineModifier(Node, name, {
      expand([layers]) {
        const bits = (): number => layerBits(read(layers) as Layers);
        return [{ name, args: [isSource(layers) ? bits : bits()], isProperty: true }];
      },
    });
  }
}
