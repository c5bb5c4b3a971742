import { MeshInstance3D, type BoneMap, type Skeleton3D } from "../../../godot/index.js";
import { countTo, nodesOf, type Model } from "./model.js";
import { option, type ImportOptions } from "./options.js";

/** Gives a skeleton and its bones the names of the bone map's profile, by which scenes and scripts know them. */
export function renameBones(model: Model, skeleton: Skeleton3D, map: BoneMap, settings: ImportOptions): void {
  if (!option(settings, "retarget/bone_renamer/rename_bones", true)) return;
  const names = countTo(skeleton.getBoneCount()).map((bone) => skeleton.getBoneName(bone));
  const renamed = new Map(names.map((name) => [name, map.findProfileBoneName(name) || name]));
  const newName = (name: string): string => renamed.get(name) ?? name;
  // Two bones may swap their names, and the engine refuses one that is taken.
  names.forEach((_, bone) => skeleton.setBoneName(bone, `renaming ${bone}`));
  names.forEach((name, bone) => skeleton.setBoneName(bone, newName(name)));

  const below = nodesOf(skeleton);
  for (const skin of new Set(below.flatMap((node) => (node instanceof MeshInstance3D && node.skin) || []))) {
    for (const bind of countTo(skin.getBindCount())) skin.setBindName(bind, newName(skin.getBindName(bind)));
  }
  for (const node of below)
    if (node.isClass("BoneAttachment3D")) node.set("bone_name", newName(String(node.get("bone_name"))));
  for (const animation of model.animations()) {
    for (const track of countTo(animation.getTrackCount())) {
      const [path, bone] = animation.trackGetPath(track).split(":");
      if (renamed.has(bone) && model.originalAt(path) === skeleton)
        animation.trackSetPath(track, `${path}:${newName(bone)}`);
    }
  }

  if (!option(settings, "retarget/bone_renamer/unique_node/make_unique", true)) return;
  skeleton.name = option(settings, "retarget/bone_renamer/unique_node/skeleton_name", "GeneralSkeleton");
  skeleton.uniqueNameInOwner = true;
}
