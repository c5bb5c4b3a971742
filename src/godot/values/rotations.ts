import { Basis } from "./basis.js";
import type { Spline, Triple } from "./math.js";
import { Quaternion } from "./quaternion.js";
import { Vector3 } from "./vector3.js";

/** The unit perpendicular that the engine picks when any will do. */
export function anyPerpendicular(vector: Vector3): Vector3 {
  const { x, y, z } = vector.abs();
  return vector.cross(x <= y && x <= z ? Vector3.right : Vector3.up).normalized();
}

export function basisToQuaternion({ x, y, z }: Basis): Quaternion {
  // Each row is the answer times four times one of its components. The largest loses the least precision.
  const rows = [
    Quaternion(1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y),
    Quaternion(x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z),
    Quaternion(x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x),
    Quaternion(y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z),
  ];
  const best = x.x + y.y + z.z > 0 ? 3 : Vector3(x.x, y.y, z.z).maxAxisIndex();
  return rows[best].div(2 * Math.sqrt(rows[best].toArray()[best]));
}

/** Follows `spline` through the rotations from, to, before and after. */
export function sphericalSpline(spline: Spline, weight: number, rotations: Quaternion[]): Quaternion {
  const nearTo = (anchor: Quaternion, other: Quaternion): Quaternion => (anchor.dot(other) < 0 ? other.neg() : other);
  const [from, end, before, after] = rotations.map((rotation) => Basis(rotation).getRotationQuaternion());
  const to = nearTo(from, end);
  const points = [from, to, nearTo(from, before), nearTo(to, after)];

  // Rotations are flat enough for a spline only near an anchor, so both ends serve as one and the results are blended.
  const seenFrom = (anchor: Quaternion): Quaternion => {
    const [a, b, c, d] = points.map((point) => anchor.inverse().mul(point).log().toArray());
    const turn = [0, 1, 2].map((axis) => spline(a[axis], b[axis], c[axis], d[axis])) as Triple;
    return anchor.mul(Quaternion(...turn, 0).exp());
  };
  return seenFrom(from).slerp(seenFrom(to), weight);
}
