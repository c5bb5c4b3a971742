// The modifiers that all views share. Those of engine properties are generated, and features add theirs by augmentation.
import type { Checked, ResourceAt, ResourcePath } from "../godot/assets/index.js";
import type { EngineSignal, GodotObject, InputEvent, Node, Resource } from "../godot/index.js";
import type { IS_SIGNAL } from "../godot/internal.js";
import type { Signal, Source } from "../reactive/index.js";
import type { Child, View } from "./view.js";

/** What each writable engine property of a class accepts. */
export type Inputs<N extends GodotObject> = N["~inputs"];

export type SignalName<N> = { [K in keyof N]: N[K] extends { readonly [IS_SIGNAL]: true } ? K : never }[keyof N] &
  string;
export type SignalArgs<N, K extends keyof N> = N[K] extends EngineSignal<infer Args> ? Args : never;

type ResourceProperty<N extends GodotObject> = {
  [K in keyof Inputs<N>]: NonNullable<Inputs<N>[K]> extends Resource ? K : never;
}[keyof Inputs<N>];

/** `"position.x"` and the like. */
type NumberPath<N extends GodotObject> = {
  [K in keyof Inputs<N> & keyof N & string]: N[K] extends { readonly variantType: number }
    ? `${K}.${keyof N[K] & ("x" | "y" | "z" | "w" | "r" | "g" | "b" | "a")}`
    : never;
}[keyof Inputs<N> & keyof N & string];

export type Sources<Values> = { readonly [K in keyof Values]: Source<Values[K]> };
type KeysHolding<S, T> = { [K in keyof S]: S[K] extends T ? K : never }[keyof S];

/** Nothing unless a signal of `T` can hold what the view builds. */
type Holds<V, T> = V extends { readonly "~builds": T } ? unknown : never;

/** A class, abstract or not. */
export type ClassOf<T> = { readonly prototype: T; readonly name: string };

/** Where a property holds a resource, a builder of one or the path of its file will do too. */
export type ResourceInput<R extends Resource> = { toResource(): R } | ResourcePath<R>;

export type { ResourcePath, ResourcePaths } from "../godot/assets/index.js";

export interface SharedModifiers<out N extends GodotObject> {
  /** Only a type: what the view builds. */
  readonly "~builds": N;

  /** Runs once, after the properties are set and the children are added. */
  configure(setUp: (node: N) => unknown): this;

  /** Keeps the built object in a signal, and empties the signal when the view ends. */
  ref<Self extends this, T>(this: Self, target: Signal<T> & Holds<Self, T>): this;

  /** Calls `handler` with the source's value when the view is built, and with each new one. */
  watch<T>(source: Source<T>, handler: (node: N, value: T) => unknown): this;

  /** Binds a property to a source: `.bind("text", name)`. */
  bind<K extends keyof Inputs<N>>(property: K, source: Source<Inputs<N>[K]>): this;
  /** Binds one number of a vector or colour: `.bind("position.x", x)`. */
  bind<P extends NumberPath<N>>(property: P, source: Source<number>): this;
  /** Binds through a formatter: `.bind("text", score, (n) => `Score: ${n}`)`. */
  bind<K extends keyof Inputs<N>, S>(property: K, source: Source<S>, format: (value: S) => Inputs<N>[K]): this;
  /** Binds to one field of the source's value: `.bind("rotation", velocity, "x")`. */
  bind<K extends keyof Inputs<N>, S>(property: K, source: Source<S>, field: KeysHolding<S, Inputs<N>[K]>): this;
  bind<P extends NumberPath<N>, S>(
    property: P,
    source: Source<S>,
    pick: KeysHolding<S, number> | ((value: S) => number),
  ): this;
  /** Binds to several sources: `.bind("text", [hp, max], (hp, max) => `${hp}/${max}`)`. */
  bind<K extends keyof Inputs<N>, Values extends unknown[]>(
    property: K,
    sources: readonly [...Sources<Values>],
    format: (...values: Values) => Inputs<N>[K],
  ): this;
  bind<K extends keyof Inputs<N>, A, B>(
    property: K,
    first: Source<A>,
    second: Source<B>,
    format: (first: A, second: B) => Inputs<N>[K],
  ): this;

  /** Connects a handler, which gets the node and then the signal's arguments. */
  onSignal<K extends SignalName<N>>(signal: K, handler: (node: N, ...args: SignalArgs<N, K>) => unknown): this;

  /** Loads a file into a property: `.res("texture", "player.png")`. */
  res<K extends ResourceProperty<N>, Path extends string>(
    property: K,
    path: Source<string> | Checked<Path, ResourcePath<NonNullable<Inputs<N>[K]>>>,
  ): this;

  /** Loads a file and hands it to `use`. */
  withResource<R extends Resource, Path extends string>(
    path: Checked<Path, ResourcePath<R>>,
    type: ClassOf<R>,
    use: (node: N, resource: R) => unknown,
  ): this;
  withResource<Path extends string>(
    path: Checked<Path, ResourcePath<Resource>>,
    use: (node: N, resource: ResourceAt<Path>) => unknown,
  ): this;
}

export interface ResourceModifiers<out N extends Resource> extends SharedModifiers<N> {
  /** Builds the resource. Its bindings last as long as the enclosing component, or for good outside one. */
  toResource(): N;
}

export interface NodeModifiers<out N extends Node> extends View, SharedModifiers<N> {
  /** Builds a detached node. Made in a component's body, it is freed with the component. Otherwise it is yours. */
  toNode(): N;

  onEnterTree(handler: (node: N) => unknown): this;
  /** Runs once, when the node and its children have entered the tree. */
  onReady(handler: (node: N) => unknown): this;
  /** In a `ForEach` with `recycle`: runs when the row is back in the tree with a new item. Reset here what no binding sets. */
  onReuse(handler: (node: N) => unknown): this;
  onExitTree(handler: (node: N) => unknown): this;
  onProcess(handler: (node: N, delta: number) => unknown): this;
  onPhysicsProcess(handler: (node: N, delta: number) => unknown): this;
  onInput(handler: (node: N, event: InputEvent) => unknown): this;
  /** Gets the events that no control and no `onInput` has consumed. */
  onUnhandledInput(handler: (node: N, event: InputEvent) => unknown): this;
}

export interface NodeBuilder<V> {
  (...children: Child[]): V;
  (name: string, ...children: Child[]): V;
}
