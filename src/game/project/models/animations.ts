import {
  Animation,
  Node3D,
  Quaternion,
  Skeleton3D,
  Vector3,
  type AnimationLibrary,
  type Node,
} from "../../../godot/index.js";
import { countTo, nodesOf, type Model } from "./model.js";
import { externalResource, option, settingsOf, type ImportOptions } from "./options.js";

/** The types of track that a model has, by the engine's numbers. */
export const POSITION = 1;
const [ROTATION, SCALE, BLEND_SHAPE] = [2, 3, 4];
const TRANSFORM_TRACKS = [POSITION, ROTATION, SCALE];

/** What a track of a transform would hold if it changed nothing. */
function restValue(root: Node, path: string, type: number): Vector3 | Quaternion | undefined {
  const [nodePath, bone] = path.split(":");
  const node = root.getNodeOrNull(nodePath);
  if (!(node instanceof Node3D)) return undefined;
  const at = node instanceof Skeleton3D && bone ? node.findBone(bone) : -1;
  const { origin, basis } = node instanceof Skeleton3D && at >= 0 ? node.getBoneRest(at) : node.transform;
  return type === POSITION ? origin : type === ROTATION ? basis.getRotationQuaternion() : basis.getScale();
}

function isAtRest(root: Node, animation: Animation, track: number): boolean {
  const rest = restValue(root, animation.trackGetPath(track), animation.trackGetType(track));
  return countTo(animation.trackGetKeyCount(track)).every((key) => {
    const value = animation.trackGetKeyValue(track, key);
    if (rest instanceof Vector3) return value instanceof Vector3 && rest.isEqualApprox(value);
    return value instanceof Quaternion && rest?.isEqualApprox(value);
  });
}

/** A track that no animation moves would only undo what a scene or a script sets. */
function removeStillTracks(model: Model): void {
  const tracks = model.animations().flatMap((animation) =>
    countTo(animation.getTrackCount())
      .filter((track) => TRANSFORM_TRACKS.includes(animation.trackGetType(track)))
      .map((track) => ({
        animation,
        track,
        target: `${animation.trackGetType(track)} ${animation.trackGetPath(track)}`,
      })),
  );
  const moved = new Set<string>();
  for (const { animation, track, target } of tracks) {
    if (!moved.has(target) && !isAtRest(model.root, animation, track)) moved.add(target);
  }
  for (const { animation, track, target } of tracks.reverse()) if (!moved.has(target)) animation.removeTrack(track);
}

function addTrack(animation: Animation, type: number, path: string): number {
  const track = animation.addTrack(type);
  animation.trackSetPath(track, path);
  animation.trackSetImported(track, true);
  return track;
}

function restAnimation(model: Model): Animation {
  const { root } = model;
  const animation = new Animation();
  for (const skeleton of nodesOf(root).filter((node) => node instanceof Skeleton3D)) {
    for (const bone of countTo(skeleton.getBoneCount())) {
      const path = `${model.pathOf(skeleton)}:${skeleton.getBoneName(bone)}`;
      for (const type of [POSITION, ROTATION])
        animation.trackInsertKey(addTrack(animation, type, path), 0, restValue(root, path, type));
    }
  }
  return animation;
}

function valueAt(animation: Animation, track: number, time: number): unknown {
  const type = animation.trackGetType(track);
  if (type === POSITION) return animation.positionTrackInterpolate(track, time);
  if (type === ROTATION) return animation.rotationTrackInterpolate(track, time);
  if (type === SCALE) return animation.scaleTrackInterpolate(track, time);
  return type === BLEND_SHAPE
    ? animation.blendShapeTrackInterpolate(track, time)
    : animation.valueTrackInterpolate(track, time);
}

function slice(whole: Animation, from: number, to: number): Animation {
  const part = new Animation();
  part.length = to - from;
  for (const track of countTo(whole.getTrackCount())) {
    const own = addTrack(part, whole.trackGetType(track), whole.trackGetPath(track));
    const keys = countTo(whole.trackGetKeyCount(track)).map((key) => whole.trackGetKeyTime(track, key));
    for (const time of [from, ...keys.filter((each) => each > from && each < to), to])
      part.trackInsertKey(own, time - from, valueAt(whole, track, time));
  }
  return part;
}

/** One that was saved to a file may have been given more tracks there. */
function addAnimation(
  library: AnimationLibrary,
  name: string,
  own: Animation,
  settings: ImportOptions,
  prefix: string,
): void {
  const saved = externalResource(settings, `${prefix}save_to_file`);
  library.addAnimation(name, saved instanceof Animation ? saved : own);
}

export function applyAnimationSettings(model: Model, options: ImportOptions): void {
  const library = model.player?.getAnimationLibrary("");
  if (!library) return;
  if (option(options, "animation/remove_immutable_tracks", true)) removeStillTracks(model);
  if (option(options, "animation/import_rest_as_RESET", false) && !library.hasAnimation("RESET"))
    library.addAnimation("RESET", restAnimation(model));
  const fps = option(options, "animation/fps", 30);
  for (const name of library.getAnimationList()) {
    const [animation, settings] = [library.getAnimation(name), settingsOf(options, "animations", name)];
    if (!animation || !settings) continue;
    const slices = option(settings, "slices/amount", 0);
    // Slices take the place of the whole.
    if (slices > 0) library.removeAnimation(name);
    for (const prefix of countTo(slices).map((at) => `slice_${at + 1}/`)) {
      const [from, to] = ["start", "end"].map((end) => option(settings, `${prefix}${end}_frame`, 0) / fps);
      if (from >= to) continue;
      const part = slice(animation, from, to);
      part.loopMode = option(settings, `${prefix}loop_mode`, 0);
      addAnimation(library, option(settings, `${prefix}name`, ""), part, settings, prefix);
    }
    animation.loopMode = option(settings, "settings/loop_mode", 0);
    if (slices === 0) addAnimation(library, name, animation, settings, "");
  }
}
