import { describe } from "../../../common/describe.js";
import { type ExpandingModifier, defineModifier } from "../../../dsl/internal.js";
import { AnimatedSprite2D, Sprite2D, Vector2, type Vector2Like } from "../../../godot/index.js";

/** The box that `.anchor` places a sprite in, such as an entity's. */
export interface AnchorOptions {
  /** The size of the box, such as an entity's. */
  readonly within: Vector2Like;
  /** The point of the box that the node stands on, from (0, 0) to (1, 1). The default is its middle. */
  readonly pivot?: Vector2Like;
  /** Where in the box the sprite goes. The default is `pivot` if that is given, and else the bottom centre. */
  readonly align?: Vector2Like;
}

declare module "../../../dsl/generated/builders.js" {
  interface Sprite2DView<N> {
    /** Offsets a centred sprite of this size to its place in a box. */
    anchor(spriteSize: Vector2Like, options: AnchorOptions): this;
  }
  interface AnimatedSprite2DView<N> {
    /** Offsets a centred sprite of this size to its place in a box. */
    anchor(spriteSize: Vector2Like, options: AnchorOptions): this;
  }
}

const anchor: ExpandingModifier = {
  expand(args) {
    const [spriteSize, options] = args as [Vector2Like, AnchorOptions | undefined];
    if (!options?.within) throw new TypeError(`anchor needs a size and { within }, not ${describe(args)}.`);
    const [size, box] = [Vector2.from(spriteSize), Vector2.from(options.within)];
    const corner = box.sub(size).mul(options.align ?? options.pivot ?? [0.5, 1]);
    const offset = corner.add(size.mul(0.5)).sub(box.mul(options.pivot ?? [0.5, 0.5]));
    return [{ name: "offset", args: [offset], isProperty: true }];
  },
};

export function spriteAnchorModifiers(): void {
  defineModifier(Sprite2D, "anchor", anchor);
  defineModifier(AnimatedSprite2D, "anchor", anchor);
}
