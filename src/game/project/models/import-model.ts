// Makes of a model what the editor's importer would, from the options in its `.import` file.
import { extensionOf, resolvePath } from "../../../common/paths.js";
import {
  AnimationLibrary,
  GLTFDocument,
  GLTFState,
  ImageTexture,
  Material,
  Mesh,
  MeshInstance3D,
  Node3D,
  PackedScene,
  ResourceLoader,
  type ArrayMesh,
  type Node,
  type Resource,
} from "../../../godot/index.js";
import { applyAnimationSettings } from "./animations.js";
import { Model, countTo, meshOf, nodesOf } from "./model.js";
import { applyNodeSettings, changeClass } from "./node-settings.js";
import { objMesh, objScene } from "./obj.js";
import { externalResource, option, settingsOf, type ImportOptions } from "./options.js";
import { bakeScale } from "./scale.js";
import { addOccluder } from "./shapes.js";
import { applySuffixes } from "./suffixes.js";

const [TANGENTS, NAMED_SKINS, UNCOMPRESSED_MESHES] = [8, 16, 64];
const [DISCARD_IMAGES, EMBED_IMAGES] = [0, 3];
/** For each choice of `meshes/light_baking`. */
const GI_MODES = ["disabled", "static", "static", "dynamic"] as const;
const MATERIAL_FORMATS = ["tres", "res", "material"];

function readGltf(path: string, options: ImportOptions): Node {
  const [document, state] = [new GLTFDocument(), new GLTFState()];
  const fps = option(options, "animation/fps", 30);
  const keepsImages = option(options, "gltf/embedded_image_handling", EMBED_IMAGES) !== DISCARD_IMAGES;
  state.setHandleBinaryImage(keepsImages ? EMBED_IMAGES : DISCARD_IMAGES);
  state.importAsSkeletonBones = option(options, "nodes/import_as_skeleton_bones", false);
  state.bakeFps = fps;
  // Collision is made from the finished meshes, which must therefore be exact.
  const flags =
    UNCOMPRESSED_MESHES |
    (option(options, "meshes/ensure_tangents", true) ? TANGENTS : 0) |
    (option(options, "skins/use_named_skins", true) ? NAMED_SKINS : 0);
  const isRead = document.appendFromFile(path, state, flags) === 0;
  state.createAnimations = option(options, "animation/import", true);
  const root = isRead && document.generateScene(state, fps, option(options, "animation/trimming", false), false);
  if (!root) throw new Error("it is damaged, or a file that it needs is missing.");
  for (const texture of state.getImages()) {
    const image = texture instanceof ImageTexture ? texture.getImage() : null;
    if (texture instanceof ImageTexture && image?.generateMipmaps() === 0) texture.setImage(image);
  }
  return root;
}

/** A format that only the editor reads gives an empty scene, so that those which hold it still load. */
function readScene(path: string, options: ImportOptions): Node {
  const extension = extensionOf(path);
  if (extension === "gltf" || extension === "glb") return readGltf(path, options);
  const root = extension === "obj" ? objScene(path) : new Node3D();
  root.name = path.slice(path.lastIndexOf("/") + 1, path.lastIndexOf("."));
  return root;
}

function extractedMaterial(name: string, path: string, options: ImportOptions): Resource | null {
  if (option(options, "materials/extract", 0) === 0) return null;
  const folder = option(options, "materials/extract_path", "") || ".";
  const format = MATERIAL_FORMATS[option(options, "materials/extract_format", 0)];
  const file = resolvePath(`${folder}/${name.trim().replace(/[:/\\?*"|%<>]/g, "_")}.${format}`, path);
  return ResourceLoader.exists(file) ? ResourceLoader.load(file) : null;
}

function useExternalMaterials(mesh: ArrayMesh, path: string, options: ImportOptions): void {
  for (const surface of countTo(mesh.getSurfaceCount())) {
    const name = mesh.surfaceGetMaterial(surface)?.resourceName;
    if (!name) continue;
    const chosen = externalResource(settingsOf(options, "materials", name), "use_external");
    const material = chosen ?? extractedMaterial(name, path, options);
    if (material instanceof Material) mesh.surfaceSetMaterial(surface, material);
  }
}

function finishMeshes(model: Model, path: string, options: ImportOptions): void {
  for (const mesh of model.meshes()) useExternalMaterials(mesh, path, options);
  for (const node of nodesOf(model.root).filter((each) => each instanceof MeshInstance3D)) {
    node.giMode = GI_MODES[option(options, "meshes/light_baking", 1)] ?? "static";
    const saved = externalResource(settingsOf(options, "meshes", meshOf(node)?.resourceName ?? ""), "save_to_file");
    if (saved instanceof Mesh) node.mesh = saved;
  }
}

function applyOptions(model: Model, path: string, options: ImportOptions): void {
  const scale = option(options, "nodes/root_scale", 1);
  const baked = option(options, "nodes/apply_root_scale", true) ? scale : 1;
  if (baked !== 1) bakeScale(model, baked);
  else if (model.root instanceof Node3D) model.root.scale = model.root.scale.mul(scale);
  if (option(options, "nodes/use_name_suffixes", true))
    applySuffixes(model, { changesTypes: option(options, "nodes/use_node_type_suffixes", true) });
  applyNodeSettings(model, options, baked);
  model.followNodes();
  applyAnimationSettings(model, options);
  changeClass(model, model.root, option(options, "nodes/root_type", ""), options["nodes/root_script"]);
  const name = option(options, "nodes/root_name", "");
  if (name !== "" && name !== "Scene Root") model.root.name = name;
  addOccluder(model);
  finishMeshes(model, path, options);
}

export function importModel(path: string, importer: string, options: ImportOptions): Resource {
  if (importer === "wavefront_obj") return objMesh(path, options);
  const model = new Model(readScene(path, options));
  try {
    applyOptions(model, path, options);
    if (importer === "animation_library") return model.player?.getAnimationLibrary("") ?? new AnimationLibrary();
    const scene = new PackedScene();
    scene.pack(model.root);
    return scene;
  } finally {
    model.root.free();
  }
}
