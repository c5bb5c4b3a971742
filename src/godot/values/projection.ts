import { VariantType } from "../variant-type.js";
import { noSuchForm } from "./checks.js";
import { defineValueType } from "./define.js";
import * as builders from "./projection-builders.js";
import { ofColumns, ofTransform, ProjectionMembers, RawProjection, toProjection } from "./projection-members.js";
import { Transform3D } from "./transform3d.js";
import { Vector4, type Vector4Like } from "./vector4.js";

/** A `Projection`, or its four columns. */
export type ProjectionLike = Projection | readonly [x: Vector4Like, y: Vector4Like, z: Vector4Like, w: Vector4Like];

export interface Projection extends ProjectionMembers {
  readonly variantType: typeof VariantType.projection;
}

type Forms =
  [] | [from: ProjectionLike | Transform3D] | [x: Vector4Like, y: Vector4Like, z: Vector4Like, w: Vector4Like];

function construct(...args: Forms): Projection {
  if (args.length === 4) return ofColumns(...args);
  if (args.length > 1) throw noSuchForm("Projection", "(x, y, z, w) or a Transform3D", args);
  const [from = Transform3D.identity] = args;
  return from instanceof Transform3D ? ofTransform(from) : toProjection(from);
}

/** An immutable 4×4 matrix, as a camera uses. `x`, `y`, `z` and `w` are its columns. */
export const Projection = /* @__PURE__ */ defineValueType({
  name: "Projection",
  variantType: VariantType.projection,
  members: ProjectionMembers,
  construct,
  from: toProjection,
  statics: {
    ...builders,
    planeNear: 0,
    planeFar: 1,
    planeLeft: 2,
    planeTop: 3,
    planeRight: 4,
    planeBottom: 5,
  },
  constants: {
    identity: () => construct(),
    zero: () => new RawProjection(Vector4.zero, Vector4.zero, Vector4.zero, Vector4.zero),
  },
});
