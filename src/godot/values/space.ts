// Vector3, Basis and Quaternion each make the other two, so they are defined together. Their methods have a file each.
import { VariantType } from "../variant-type.js";
import { BasisMembers, ofColumns, ofQuaternion, RawBasis, toBasis } from "./basis-members.js";
import { isList, isNumbers, noSuchForm, toNumber } from "./checks.js";
import { defineValueType } from "./define.js";
import { axesOf, type EulerOrder } from "./euler.js";
import { PARALLEL } from "./math.js";
import {
  basisToQuaternion,
  ofAxisAngle,
  ofVector,
  QuaternionMembers,
  RawQuaternion,
  toQuaternion,
} from "./quaternion-members.js";
import { anyPerpendicular, octahedronDecode, RawVector3, toVector3, Vector3Members } from "./vector3-members.js";
import type { Vector3i } from "./vector3i.js";

/** A vector or `[x, y, z]`. Whatever takes a `Vector3` takes these too. */
export type Vector3Like = Vector3 | Vector3i | readonly [x: number, y: number, z: number];

export interface Vector3 extends Vector3Members {
  readonly variantType: typeof VariantType.vector3;
}

type Vector3Forms = [] | [from: Vector3Like] | [x: number, y: number, z: number];

function constructVector3(...args: Vector3Forms): Vector3;
function constructVector3(x?: number | Vector3Like, y?: number, z?: number): Vector3 {
  if (typeof x === "number" && typeof y === "number" && typeof z === "number") return new RawVector3(x, y, z);
  if (y === undefined && typeof x !== "number") return x === undefined ? new RawVector3(0, 0, 0) : toVector3(x);
  throw noSuchForm("Vector3", "(x, y, z) or a vector", [x, y, z]);
}

/** An immutable vector of three numbers: `Vector3(1, 2, 3)`. */
export const Vector3 = /* @__PURE__ */ defineValueType({
  name: "Vector3",
  variantType: VariantType.vector3,
  members: Vector3Members,
  methods: {
    outer(other: Vector3Like): Basis {
      const { x, y, z } = toVector3(other);
      return Basis(this.mul(x), this.mul(y), this.mul(z));
    },
  },
  construct: constructVector3,
  from: toVector3,
  statics: { axisX: 0, axisY: 1, axisZ: 2, octahedronDecode },
  constants: {
    zero: () => new RawVector3(0, 0, 0),
    one: () => new RawVector3(1, 1, 1),
    inf: () => new RawVector3(Infinity, Infinity, Infinity),
    left: () => new RawVector3(-1, 0, 0),
    right: () => new RawVector3(1, 0, 0),
    up: () => new RawVector3(0, 1, 0),
    down: () => new RawVector3(0, -1, 0),
    forward: () => new RawVector3(0, 0, -1),
    back: () => new RawVector3(0, 0, 1),
    modelLeft: () => new RawVector3(1, 0, 0),
    modelRight: () => new RawVector3(-1, 0, 0),
    modelTop: () => new RawVector3(0, 1, 0),
    modelBottom: () => new RawVector3(0, -1, 0),
    modelFront: () => new RawVector3(0, 0, 1),
    modelRear: () => new RawVector3(0, 0, -1),
  },
});

/** A `Basis`, or its three columns. */
export type BasisLike = Basis | readonly [x: Vector3Like, y: Vector3Like, z: Vector3Like];

export interface Basis extends BasisMembers {
  readonly variantType: typeof VariantType.basis;
}

function fromScale(scale: Vector3Like): Basis {
  const { x, y, z } = Vector3.from(scale);
  return ofColumns([x, 0, 0], [0, y, 0], [0, 0, z]);
}

/** A rotation whose -z, or +z with `useModelFront`, points along `target`. The identity if either vector is zero. */
function lookingAt(target: Vector3Like, up: Vector3Like = Vector3.up, useModelFront = false): Basis {
  const [forward, above] = [Vector3.from(target), Vector3.from(up)];
  if (forward.isZeroApprox() || above.isZeroApprox()) return constructBasis();
  const z = (useModelFront ? forward : forward.neg()).normalized();
  const side = above.cross(z);
  const x = side.isZeroApprox() ? anyPerpendicular(above) : side.normalized();
  return new RawBasis(x, z.cross(x), z);
}

function basisFromEuler(euler: Vector3, order: EulerOrder): Basis {
  const angles = euler.toArray();
  const units = [Vector3.right, Vector3.up, Vector3.back];
  return axesOf(order).reduceRight((basis, axis) => basis.rotated(units[axis], angles[axis]), Basis.identity);
}

type BasisForms =
  | []
  | [from: BasisLike | QuaternionLike]
  | [axis: Vector3Like, angle: number]
  | [x: Vector3Like, y: Vector3Like, z: Vector3Like];

function constructBasis(...args: BasisForms): Basis {
  if (args.length === 3) return ofColumns(...args);
  if (args.length === 0) return fromScale([1, 1, 1]);
  if (args.length === 2) return constructBasis().rotated(args[0], toNumber(args[1]));
  if (args.length !== 1) throw noSuchForm("Basis", "(x, y, z), (axis, angle) or a Quaternion", args);
  const [from] = args;
  return from instanceof Quaternion || isNumbers(from, 4)
    ? ofQuaternion(Quaternion.from(from as QuaternionLike))
    : toBasis(from);
}

/** An immutable 3×3 matrix of rotation, scale and shear. `x`, `y` and `z` are its columns. */
export const Basis = /* @__PURE__ */ defineValueType({
  name: "Basis",
  variantType: VariantType.basis,
  members: BasisMembers,
  construct: constructBasis,
  from: toBasis,
  statics: {
    fromScale,
    lookingAt,
    fromEuler: (euler: Vector3Like, order: EulerOrder = "yxz"): Basis => basisFromEuler(Vector3.from(euler), order),
  },
  constants: {
    identity: () => constructBasis(),
    flipX: () => fromScale([-1, 1, 1]),
    flipY: () => fromScale([1, -1, 1]),
    flipZ: () => fromScale([1, 1, -1]),
  },
});

/** A `Quaternion`, or `[x, y, z, w]`. */
export type QuaternionLike = Quaternion | readonly [x: number, y: number, z: number, w: number];

export interface Quaternion extends QuaternionMembers {
  readonly variantType: typeof VariantType.quaternion;
}

function ofArc(from: Vector3, to: Vector3): Quaternion {
  const cos = from.dot(to);
  if (Math.abs(cos) > PARALLEL) return cos > 0 ? constructQuaternion() : ofVector(anyPerpendicular(from), 0);
  return ofVector(from.cross(to), 1 + cos).normalized();
}

type QuaternionForms =
  | []
  | [from: QuaternionLike | BasisLike]
  | [axis: Vector3Like, angle: number]
  | [arcFrom: Vector3Like, arcTo: Vector3Like]
  | [x: number, y: number, z: number, w: number];

function constructQuaternion(...args: QuaternionForms): Quaternion {
  if (args.length === 4) return toQuaternion(args);
  if (args.length === 0) return new RawQuaternion(0, 0, 0, 1);
  if (args.length === 1) {
    const [from] = args;
    return from instanceof Basis || isList(from, 3)
      ? basisToQuaternion(Basis.from(from as BasisLike))
      : toQuaternion(from);
  }
  if (args.length !== 2)
    throw noSuchForm("Quaternion", "(x, y, z, w), (axis, angle), (arcFrom, arcTo) or a Basis", args);
  const first = Vector3.from(args[0]);
  return typeof args[1] === "number"
    ? ofAxisAngle(first, args[1])
    : ofArc(first.normalized(), Vector3.from(args[1]).normalized());
}

/** From radians about x, y and z, in the engine's default order. */
function quaternionFromEuler(euler: Vector3Like): Quaternion {
  const { x, y, z } = Vector3.from(euler);
  return ofAxisAngle(Vector3.up, y).mul(ofAxisAngle(Vector3.right, x)).mul(ofAxisAngle(Vector3.back, z));
}

/** An immutable 3D rotation: `Quaternion(axis, angle)`, `Quaternion(arcFrom, arcTo)` or `Quaternion(basis)`. */
export const Quaternion = /* @__PURE__ */ defineValueType({
  name: "Quaternion",
  variantType: VariantType.quaternion,
  members: QuaternionMembers,
  methods: {
    toBasis(): Basis {
      return Basis(this);
    },
  },
  construct: constructQuaternion,
  from: toQuaternion,
  statics: { fromEuler: quaternionFromEuler },
  constants: { identity: () => constructQuaternion() },
});
