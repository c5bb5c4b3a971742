import { describe } from "../../common/describe.js";
import { assetPath, loadResource, type Checked, type ResourcePath } from "../../godot/assets/index.js";
import { Node, PackedScene } from "../../godot/index.js";
import { Instance, placeIn } from "./places.js";
import type { SceneNodes, UntypedPlace } from "./types.js";

/** The accessors of an instance of a scene that is loaded already. */
export function nodesOfInstance(scene: PackedScene, root: Node): UntypedPlace {
  return placeIn(new Instance(scene.resourcePath || "The scene", root, () => scene));
}

/**
 * The typed accessors for an instance of a scene, or of one that inherits it. Nothing is looked up until it is used.
 * @example sceneNodes("res://menu.tscn", root).Panel.Start.node.grabFocus();
 */
export function sceneNodes<Path extends string>(
  path: Checked<Path, ResourcePath<PackedScene>>,
  root: Node,
): SceneNodes<Path>;
export function sceneNodes(path: string, root: Node): UntypedPlace {
  if (!(root instanceof Node)) throw new TypeError(`sceneNodes needs the scene's root node, not ${describe(root)}.`);
  let scene: PackedScene | undefined;
  return placeIn(new Instance(assetPath(path), root, () => (scene ??= loadResource(path, PackedScene))));
}

/**
 * Makes an instance of a scene and gives its typed accessors. The root, `node`, is yours to add to the tree or to free.
 * @example parent.addChild(instantiateScene("res://menu.tscn").node);
 */
export function instantiateScene<Path extends string>(path: Checked<Path, ResourcePath<PackedScene>>): SceneNodes<Path>;
export function instantiateScene(path: string): UntypedPlace {
  const scene = loadResource(path, PackedScene);
  const root = scene.instantiate();
  if (!root) throw new Error(`${describe(path)} could not be instantiated.`);
  return nodesOfInstance(scene, root);
}
