import { describe } from "../../common/describe.js";
import { isPlainObject } from "../../common/plain.js";
import {
  Node,
  type Color,
  type ColorLike,
  type Vector2,
  type Vector2Like,
  type Vector3,
  type Vector3Like,
} from "../../godot/index.js";
import { checkFields } from "./class-checks.js";
import type { Bindable, Signal } from "../../reactive/index.js";
import { nodeView, type ClassOf } from "../../dsl/internal.js";
import type { ViewOf, Child } from "../../dsl/index.js";
import type { Exported } from "./exported.js";

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsWritable<N, K extends keyof N> = IsSame<Pick<N, K>, { -readonly [P in K]: N[P] }>;
type AnyFunction = (...args: never[]) => unknown;

/** Types cannot tell a method from a field that holds a function, so callbacks go by their name. */
type IsField<N, K extends keyof N> = [N[K]] extends [Signal<unknown>]
  ? true
  : [NonNullable<N[K]>] extends [AnyFunction]
    ? K extends `on${Capitalize<string>}`
      ? true
      : false
    : IsWritable<N, K>;

type Like<T> = T extends Color ? ColorLike : T extends Vector2 ? Vector2Like : T extends Vector3 ? Vector3Like : T;
type FieldInput<F> = [F] extends [Exported<infer T>]
  ? Bindable<Like<T>>
  : [F] extends [Signal<infer T>]
    ? Bindable<T>
    : [NonNullable<F>] extends [AnyFunction]
      ? F
      : Bindable<F>;

/** The view of a user's class: the modifiers of the engine class that it extends, and one for each of its fields. */
export type ClassView<N extends Node> = ViewOf<N> & {
  [K in Exclude<keyof N, keyof Node | keyof ViewOf<N>> as IsField<N, K> extends true ? K : never]: (
    value: FieldInput<N[K]>,
  ) => ClassView<N>;
};

/** How `GNode` makes the instances of a class. */
export interface GNodeOptions<N> {
  /** Makes each instance, for a class whose constructor takes arguments. */
  readonly make: () => N;
}

type Named<Rest extends unknown[]> = Rest | [name: string, ...Rest];

export function isNodeClass(value: unknown): value is new () => Node {
  return typeof value === "function" && (value === Node || value.prototype instanceof Node);
}

/** The view of a node class: `GNode(Player, "Hero", Sprite2D$()).speed(300)`. */
export function GNode<N extends Node>(type: new () => N, ...rest: Named<Child[]>): ClassView<N>;
export function GNode<N extends Node>(
  type: ClassOf<N>,
  ...rest: Named<[GNodeOptions<NoInfer<N>>, ...Child[]] | [...Child[], GNodeOptions<NoInfer<N>>]>
): ClassView<N>;
export function GNode(type: unknown, ...rest: unknown[]): unknown {
  if (!isNodeClass(type)) throw new TypeError(`GNode needs a class that extends Node first, not ${describe(type)}.`);
  const options = rest.find(isPlainObject);
  const make = options ? options.make : () => new type();
  if (typeof make !== "function") throw new TypeError(`GNode: make must be a function, not ${describe(make)}.`);
  const build = (): Node => {
    const node: unknown = make();
    try {
      if (!(node instanceof type)) throw new TypeError(`make must return a new ${type.name}, not ${describe(node)}.`);
      checkFields(node);
      return node;
    } catch (error) {
      if (node instanceof Node && !node.getParent()) node.free();
      throw error;
    }
  };
  return nodeView(type.name, build, options ? rest.filter((argument) => argument !== options) : rest);
}
