import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { loadResource } from "../../godot/assets/index.js";
import { compileScript, whenQuiet } from "../../godot/internal.js";
import { Engine, Node, PackedScene, ProjectSettings, isAlive } from "../../godot/index.js";
import { Instance, placeIn } from "./places.js";
import { projectSection } from "./project-file.js";
import type { KeysOrAny, Place, UntypedPlace } from "./types.js";

/** The tree of each autoload of `project.godot`, as in `Scenes`. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ProjectAutoloads {}

const found = /* @__PURE__ */ new Map<string, UntypedPlace>();

function create(name: string): Node {
  const declared = projectSection("autoload");
  const path = declared.get(name)?.replace(/^\*/, "");
  if (!path) {
    const hint = didYouMean(String(name), declared.keys()) || ` It has ${listChoices(declared.keys())}.`;
    throw new Error(`project.godot has no autoload ${describe(name)}.${hint}`);
  }
  const source = loadResource(path);
  const node = source instanceof PackedScene ? source.instantiate() : source.hasMethod("new") && source.call("new");
  if (!(node instanceof Node)) throw new TypeError(`The autoload ${name}: "${path}" is no scene or script of a node.`);
  node.name = name;
  return node;
}

/** The engine makes every autoload before it adds the first. Until then only GDScript's globals lead to them. */
function beingStarted(name: string): Node {
  const isGlobal =
    /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && projectSection("autoload").get(name)?.startsWith("*");
  const node = isGlobal && compileScript(`static func find():\n\treturn ${name}`).call("find");
  if (node instanceof Node) return node;
  throw new Error(`The autoload ${name} is not there yet. Use it in _ready, or move it up in the project's settings.`);
}

function findOrStart(name: string): Node {
  const window = Engine.getSceneTree().root;
  const running = window?.getNodeOrNull(name);
  if (running) return running;
  if (!window.isInsideTree() && ProjectSettings.hasSetting(`autoload/${name}`)) return beingStarted(name);
  const node = create(name);
  whenQuiet(() => isAlive(node) && window?.addChild(node));
  return node;
}

/**
 * The typed accessors of an autoload of `project.godot`. Where the engine has not started it, its first use does.
 * @example projectAutoload("Music").node.volumeDb = -6;
 */
export function projectAutoload<Name extends KeysOrAny<ProjectAutoloads>>(
  name: Name,
): Name extends keyof ProjectAutoloads ? Place<ProjectAutoloads[Name]> : UntypedPlace;
export function projectAutoload(name: string): UntypedPlace {
  const known = found.get(name);
  if (known?.nodeOrNull) return known;
  const root = findOrStart(name);
  const scene = root.sceneFilePath ? loadResource(root.sceneFilePath, PackedScene) : undefined;
  const place = placeIn(new Instance(`The autoload ${name}`, root, () => scene));
  found.set(name, place);
  return place;
}
