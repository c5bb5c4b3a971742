import { MeshInstance3D, Node3D, Skeleton3D, Transform3D, Vector3, type ArrayMesh } from "../../../godot/index.js";
import { POSITION } from "./animations.js";
import { countTo, nodesOf, type Model } from "./model.js";

function scaleMesh(mesh: ArrayMesh, scale: number): void {
  const surfaces = countTo(mesh.getSurfaceCount()).map((at) => ({
    arrays: mesh.surfaceGetArrays(at),
    blendShapes: mesh.surfaceGetBlendShapeArrays(at),
    primitive: mesh.surfaceGetPrimitiveType(at),
    format: mesh.surfaceGetFormat(at),
    material: mesh.surfaceGetMaterial(at),
    name: mesh.surfaceGetName(at),
  }));
  mesh.clearSurfaces();
  surfaces.forEach(({ arrays, blendShapes, primitive, format, material, name }, at) => {
    for (const [vertices] of [arrays, ...blendShapes]) {
      if (vertices instanceof Float32Array) vertices.set(vertices.map((value) => value * scale));
    }
    mesh.addSurfaceFromArrays(primitive, arrays, blendShapes, {}, format);
    mesh.surfaceSetMaterial(at, material);
    mesh.surfaceSetName(at, name);
  });
}

/** Scales all that a model holds, so that no node needs a scale of its own. */
export function bakeScale(model: Model, scale: number): void {
  const moved = ({ basis, origin }: Transform3D): Transform3D => Transform3D(basis, origin.mul(scale));
  const nodes = nodesOf(model.root);
  for (const mesh of model.meshes()) scaleMesh(mesh, scale);
  for (const node of nodes) if (node instanceof Node3D) node.position = node.position.mul(scale);
  for (const skeleton of nodes.filter((node) => node instanceof Skeleton3D)) {
    for (const bone of countTo(skeleton.getBoneCount())) {
      skeleton.setBoneRest(bone, moved(skeleton.getBoneRest(bone)));
      skeleton.setBonePosePosition(bone, skeleton.getBonePosePosition(bone).mul(scale));
    }
  }
  for (const skin of new Set(nodes.flatMap((node) => (node instanceof MeshInstance3D && node.skin) || []))) {
    for (const bind of countTo(skin.getBindCount())) skin.setBindPose(bind, moved(skin.getBindPose(bind)));
  }
  for (const animation of model.animations()) {
    for (const track of countTo(animation.getTrackCount())) {
      if (animation.trackGetType(track) !== POSITION) continue;
      for (const key of countTo(animation.trackGetKeyCount(track))) {
        const position = animation.trackGetKeyValue(track, key);
        if (position instanceof Vector3) animation.trackSetKeyValue(track, key, position.mul(scale));
      }
    }
  }
}
