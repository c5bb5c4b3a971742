// What a model's meshes can be turned into: collision, navigation and occlusion.
import { catchEngineErrors } from "../../../godot/assets/index.js";
import {
  ArrayOccluder3D,
  BoxShape3D,
  CapsuleShape3D,
  CollisionShape3D,
  CylinderShape3D,
  MeshConvexDecompositionSettings,
  MeshInstance3D,
  NavigationMesh,
  NavigationRegion3D,
  Node3D,
  OccluderInstance3D,
  SphereShape3D,
  Transform3D,
  Vector3,
  unpack,
  type ArrayMesh,
  type Node,
  type Shape3D,
} from "../../../godot/index.js";
import { countTo, nodesOf, type Model } from "./model.js";
import { option, type ImportOptions } from "./options.js";

/** In the order of the option `physics/shape_type`. */
export const SHAPE_KINDS = ["pieces", "convex", "trimesh", "box", "sphere", "cylinder", "capsule"] as const;
export type ShapeKind = (typeof SHAPE_KINDS)[number];

/** One convex shape, where the engine cannot cut the mesh into pieces. */
function convexPieces(mesh: ArrayMesh, settings: ImportOptions): (Shape3D | null)[] {
  const precision = (option(settings, "decomposition/precision", 5) - 1) / 9;
  const decomposition = new MeshConvexDecompositionSettings();
  decomposition.maxConcavity = 1 - 0.999 * precision;
  decomposition.maxConvexHulls = Math.floor(1 + 31 * precision);
  const holder = new MeshInstance3D();
  holder.mesh = mesh;
  catchEngineErrors(() => holder.createMultipleConvexCollisions(decomposition));
  const pieces = nodesOf(holder).flatMap((node) => (node instanceof CollisionShape3D ? [node.shape] : []));
  holder.free();
  return pieces.length > 0 ? pieces : [mesh.createConvexShape()];
}

function shapesOf(mesh: ArrayMesh, kind: ShapeKind, settings: ImportOptions, scale: number): (Shape3D | null)[] {
  const [radius, height] = ["radius", "height"].map((name) => option(settings, `primitive/${name}`, 1) * scale);
  const size = settings["primitive/size"] instanceof Vector3 ? settings["primitive/size"] : Vector3(2, 2, 2);
  if (kind === "pieces") return convexPieces(mesh, settings);
  if (kind === "convex") return [mesh.createConvexShape()];
  if (kind === "trimesh") return [mesh.createTrimeshShape()];
  if (kind === "box") return [Object.assign(new BoxShape3D(), { size: size.mul(scale) })];
  if (kind === "sphere") return [Object.assign(new SphereShape3D(), { radius })];
  return [Object.assign(kind === "cylinder" ? new CylinderShape3D() : new CapsuleShape3D(), { height, radius })];
}

export function addShapes(
  model: Model,
  body: Node,
  mesh: ArrayMesh,
  kind: ShapeKind,
  settings: ImportOptions = {},
  scale = 1,
): void {
  for (const shape of shapesOf(mesh, kind, settings, scale)) model.add(body, new CollisionShape3D()).shape = shape;
}

export function navigationRegion(mesh: ArrayMesh): NavigationRegion3D {
  const [region, navigation] = [new NavigationRegion3D(), new NavigationMesh()];
  navigation.createFromMesh(mesh);
  region.navigationMesh = navigation;
  return region;
}

export function noteOccluder(model: Model, node: Node, mesh: ArrayMesh): void {
  let transform = Transform3D();
  for (let at: Node | null = node; at instanceof Node3D && at !== model.root; at = at.getParent()) {
    transform = at.transform.mul(transform);
  }
  for (const corner of unpack(Vector3, mesh.getFaces())) model.occluders.push(transform.mul(corner).toArray());
}

/** All of a model's occluders become one node. */
export function addOccluder(model: Model): void {
  if (model.occluders.length === 0) return;
  const occluder = new ArrayOccluder3D();
  occluder.setArrays(Float32Array.from(model.occluders.flat()), countTo(model.occluders.length));
  model.add(model.root, new OccluderInstance3D()).occluder = occluder;
}
