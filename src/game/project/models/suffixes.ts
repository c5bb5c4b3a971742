// Hints that an artist writes into names, such as `Wall-col`.
import {
  BaseMaterial3D,
  RigidBody3D,
  StaticBody3D,
  VehicleBody3D,
  VehicleWheel3D,
  type ArrayMesh,
  type Node,
} from "../../../godot/index.js";
import { countTo, meshOf, nodesOf, type Model } from "./model.js";
import { addShapes, navigationRegion, noteOccluder, type ShapeKind } from "./shapes.js";

/** The name without the suffix, if it has it. A number may follow, as in `Wall-col2`. */
function without(name: string, suffix: string): string | undefined {
  const pattern = new RegExp(`\\$${suffix}|[-_]${suffix}(?=[\\d\\s_]*$)`, "i");
  return pattern.test(name) ? name.replace(pattern, "") : undefined;
}

type Change = (model: Model, node: Node, plainName: string, mesh: ArrayMesh) => void;

function rename(node: Node, name: string): void {
  if (name !== "" && !node.getParent()?.hasNode(name)) node.name = name;
}

const addBody = (model: Model, node: Node, mesh: ArrayMesh, kind: ShapeKind): void =>
  addShapes(model, model.add(node, new StaticBody3D()), mesh, kind);

const bodyOnly =
  (kind: ShapeKind): Change =>
  (model, node, name, mesh) =>
    addShapes(model, model.replace(node, new StaticBody3D(), name), mesh, kind);

const withBody =
  (kind: ShapeKind): Change =>
  (model, node, name, mesh) => {
    rename(node, name);
    addBody(model, node, mesh, kind);
  };

const MESH_SUFFIXES: Record<string, Change> = {
  colonly: bodyOnly("trimesh"),
  convcolonly: bodyOnly("convex"),
  // The editor leaves this suffix in the name, and scenes that inherit the model have it so.
  rigid: (model, node, _, mesh) =>
    addShapes(model, model.replace(node, new RigidBody3D(), node.name, true), mesh, "convex"),
  col: withBody("trimesh"),
  convcol: withBody("convex"),
  navmesh: (model, node, name, mesh) => model.replace(node, navigationRegion(mesh), name),
  occ: (model, node, name, mesh) => (noteOccluder(model, node, mesh), rename(node, name)),
  occonly: (model, node, _, mesh) => (noteOccluder(model, node, mesh), model.remove(node)),
};

/** `meshName` is from before any change, since nodes share meshes. */
function changeType(model: Model, node: Node, meshName: string): void {
  const mesh = meshOf(node);
  for (const [suffix, change] of Object.entries(MESH_SUFFIXES)) {
    const name = without(node.name, suffix);
    if (mesh && name !== undefined) return change(model, node, name || node.name, mesh);
  }
  for (const [suffix, Body] of Object.entries({ vehicle: VehicleBody3D, wheel: VehicleWheel3D })) {
    const name = without(node.name, suffix);
    if (!name) continue;
    model.replace(node, new Body(), name, true);
    return void (node.name = name);
  }
  // The mesh may have the hint in the place of its node.
  for (const suffix of ["col", "convcol", "occ"]) {
    const name = without(meshName, suffix);
    if (!mesh || name === undefined) continue;
    mesh.resourceName = name;
    if (suffix === "occ") noteOccluder(model, node, mesh);
    else addBody(model, node, mesh, suffix === "col" ? "trimesh" : "convex");
  }
}

function changeMaterials(mesh: ArrayMesh): void {
  for (const material of countTo(mesh.getSurfaceCount()).map((at) => mesh.surfaceGetMaterial(at))) {
    if (!(material instanceof BaseMaterial3D)) continue;
    const blended = without(material.resourceName, "alpha");
    if (blended !== undefined) Object.assign(material, { resourceName: blended, transparency: "alpha" });
    const painted = without(material.resourceName, "vcol");
    if (painted !== undefined)
      Object.assign(material, { resourceName: painted, vertexColorUseAsAlbedo: true, vertexColorIsSrgb: true });
  }
}

function changeAnimations({ player }: Model): void {
  const library = player?.getAnimationLibrary("");
  for (const name of library?.getAnimationList() ?? []) {
    const plain = without(name, "loop_mode") ?? without(name, "loop") ?? without(name, "cycle");
    const animation = library?.getAnimation(name);
    if (!plain || !animation) continue;
    animation.loopMode = "linear";
    library?.renameAnimation(name, plain);
  }
}

export function applySuffixes(model: Model, { changesTypes }: { changesTypes: boolean }): void {
  const meshNames = new Map<ArrayMesh | undefined, string>(model.meshes().map((mesh) => [mesh, mesh.resourceName]));
  model.meshes().forEach(changeMaterials);
  changeAnimations(model);
  for (const node of nodesOf(model.root).slice(0, -1)) {
    if (without(node.name, "noimp") !== undefined) model.remove(node);
    else if (changesTypes) changeType(model, node, meshNames.get(meshOf(node)) ?? "");
  }
}
