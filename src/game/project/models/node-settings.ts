// What the Advanced Import Settings say of a model's nodes.
import {
  Area3D,
  Basis,
  BoneMap,
  ClassDB,
  MeshInstance3D,
  Node,
  PhysicsMaterial,
  ProjectSettings,
  ResourceLoader,
  RigidBody3D,
  Script,
  Skeleton3D,
  StaticBody3D,
  Transform3D,
  Vector3,
  type ArrayMesh,
} from "../../../godot/index.js";
import { renameBones } from "./bones.js";
import { meshOf, nodesOf, type Model } from "./model.js";
import { option, settingsOf, type ImportOptions } from "./options.js";
import { SHAPE_KINDS, addShapes, navigationRegion, noteOccluder } from "./shapes.js";

const [STATIC, DYNAMIC] = [0, 1];
/** Of a navigation mesh or an occluder, it takes the mesh's place. */
const ONLY = 2;
const STORED = 2;

function addPhysics(model: Model, node: Node, mesh: ArrayMesh, settings: ImportOptions, scale: number): Node {
  const type = option(settings, "physics/body_type", STATIC);
  const kind = SHAPE_KINDS[option(settings, "physics/shape_type", -1)] ?? (type === DYNAMIC ? "pieces" : "trimesh");
  const body =
    type === STATIC
      ? model.add(node, new StaticBody3D())
      : model.replace(node, type === DYNAMIC ? new RigidBody3D() : new Area3D(), node.name, type === DYNAMIC);
  if (SHAPE_KINDS.indexOf(kind) >= SHAPE_KINDS.indexOf("box")) {
    const [position, degrees] = ["position", "rotation"]
      .map((name) => settings[`primitive/${name}`])
      .map((value) => (value instanceof Vector3 ? value : Vector3()));
    body.transform = body.transform.mul(Transform3D(Basis.fromEuler(degrees.mul(Math.PI / 180)), position.mul(scale)));
  }
  body.collisionLayer = option(settings, "physics/layer", 1);
  body.collisionMask = option(settings, "physics/mask", 1);
  const material = settings["physics/physics_material_override"];
  if (material instanceof PhysicsMaterial) body.set("physics_material_override", material);
  addShapes(model, body, mesh, kind, settings, scale);
  return type === STATIC ? node : body;
}

/** Returns the node that now stands in its place, if any. */
function changeMeshNode(model: Model, given: Node, settings: ImportOptions, scale: number): Node | undefined {
  const mesh = meshOf(given);
  if (!mesh) return given;
  for (const [key, value] of Object.entries(settings)) {
    if (key.startsWith("mesh_instance/")) given.set(key.slice("mesh_instance/".length), value);
  }
  const node = option(settings, "generate/physics", false) ? addPhysics(model, given, mesh, settings, scale) : given;
  if (!(node instanceof MeshInstance3D)) return node;
  const [navigation, occluder] = ["navmesh", "occluder"].map((name) => option(settings, `generate/${name}`, 0));
  if (navigation === ONLY) return model.replace(node, navigationRegion(mesh), "NavigationRegion3D");
  if (navigation > 0) model.add(node, navigationRegion(mesh));
  if (occluder > 0) noteOccluder(model, node, mesh);
  return occluder === ONLY ? void model.remove(node) : node;
}

function globalScript(name: string): unknown {
  const entry = ProjectSettings.getGlobalClassList().find((each) => Object(each).class === name);
  return entry && ResourceLoader.load(String(Object(entry).path));
}

/** `written` is an engine class or a `class_name`, and may be followed by its file in brackets. */
export function changeClass(model: Model, node: Node, written: string, ownScript: unknown): void {
  const [name] = written.split(" ");
  const script = ownScript instanceof Script ? ownScript : name !== "" && globalScript(name);
  const base = script instanceof Script ? script.getInstanceBaseType() : "Node";
  const isFit = ClassDB.classExists(name) && ClassDB.isParentClass(name, base);
  const className = isFit ? name : script instanceof Script ? base : node.getClass();
  let changed = node;
  if (className !== node.getClass()) {
    const successor = ClassDB.instantiate(className);
    if (!(successor instanceof Node))
      throw new TypeError(`its import settings ask for a ${className}, which is no node.`);
    for (const { name: property, usage } of node.getPropertyList().map((each) => Object(each))) {
      if (usage & STORED) successor.set(property, node.get(property));
    }
    changed = model.replace(node, successor, node.name);
  }
  if (script instanceof Script) changed.setScript(script);
}

/** `scale` is the one that has been applied to the meshes. */
export function applyNodeSettings(model: Model, options: ImportOptions, scale: number): void {
  for (const node of nodesOf(model.root)) {
    const settings = settingsOf(options, "nodes", `PATH:${model.root.getPathTo(node)}`);
    if (!settings) continue;
    if (option(settings, "import/skip_import", false) && node !== model.root) {
      model.remove(node);
      continue;
    }
    const boneMap = settings["retarget/bone_map"];
    if (node instanceof Skeleton3D && boneMap instanceof BoneMap) renameBones(model, node, boneMap, settings);
    const changed = changeMeshNode(model, node, settings, scale);
    if (changed) changeClass(model, changed, option(settings, "node/node_type", ""), settings["node/script"]);
  }
}
