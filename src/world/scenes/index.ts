export { projectActions, type ProjectActionName, type ProjectActions } from "./project-actions.js";
export { projectAutoload, type ProjectAutoloads } from "./project-autoloads.js";
export {
  projectClass,
  type ProjectClasses,
  type ProjectScripts,
  type Scripted,
  type ScriptOf,
  type UntypedClass,
} from "./project-classes.js";
export { projectLayers, type ProjectLayers } from "./project-layers.js";
export { instantiateScene, sceneNodes } from "./scene-nodes.js";
export type { PackedSceneOf, SceneNodes, SceneRoot, Scenes } from "./types.js";
