import type { EntryAt } from "../../godot/assets/index.js";
import type { Node, PackedScene } from "../../godot/index.js";

/**
 * The tree of each scene, by `res://` path. In a tree, `"."` is the node's class, and every other key is a child or a
 * `%` unique name. `gdview types` fills it in.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Scenes {}

/** A scene whose root's class is known. */
export interface PackedSceneOf<Root extends Node> extends PackedScene {
  instantiate(...args: Parameters<PackedScene["instantiate"]>): Root;
}

/** The keys of a generated interface, or any string while it is empty. */
export type KeysOrAny<Listed> = [keyof Listed] extends [never] ? string : keyof Listed & string;

type Own<Tree> = Tree extends { ".": infer N } ? N : never;
type ChildName<Tree> = Exclude<keyof Tree, "."> & string;

type PathIn<Tree> = { [Name in ChildName<Tree>]: Name | `${Name}/${PathIn<Tree[Name]>}` }[ChildName<Tree>];

type TreeAt<Tree, Path> = Path extends `${infer First}/${infer Rest}`
  ? TreeAt<Tree[First & keyof Tree], Rest>
  : Tree[Path & keyof Tree];

/** What a place in a scene offers beside its children. Each use looks the node up afresh. */
interface Lookups<Tree> {
  /** The node here. Throws if it is gone, or if a node of another class has taken its place. */
  readonly node: Own<Tree>;
  readonly nodeOrNull: Own<Tree> | null;
  /** A node below this place: `get("Panel/Start")`, `get("%Score")`. Throws as `node` does. */
  get<Path extends PathIn<Tree>>(path: Path): Own<TreeAt<Tree, Path>>;
  getOrNull<Path extends PathIn<Tree>>(path: Path): Own<TreeAt<Tree, Path>> | null;
}

/** A child with one of these names is reached by `get`. */
type Reserved = "." | keyof Lookups<unknown> | keyof typeof Object.prototype | `__${string}__`;

export type Place<Tree> = Lookups<Tree> & {
  readonly [Name in keyof Tree as Exclude<Name, Reserved>]: Place<Tree[Name]>;
};

/** The root of a scene that has no types. */
export interface UntypedPlace {
  readonly node: Node;
  readonly nodeOrNull: Node | null;
  get(path: string): Node;
  getOrNull(path: string): Node | null;
}

type RootPlace<Tree> = Tree extends undefined ? UntypedPlace : Place<Tree>;

/** The typed accessors of one instance of a scene. */
export type SceneNodes<Path extends string> = RootPlace<EntryAt<Scenes, Path, undefined>>;

/** The class of a scene's root. */
export type SceneRoot<Path extends string> = Own<EntryAt<Scenes, Path, { ".": Node }>>;
