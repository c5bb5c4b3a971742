import { Basis } from "./basis.js";
import { toEnum } from "./checks.js";
import { PARALLEL, same, type Triple } from "./math.js";
import { Vector3 } from "./vector3.js";

const ORDERS = ["xyz", "xzy", "yxz", "yzx", "zxy", "zyx"] as const;

/** The order of three rotations, outermost first, by name or by the engine's number. */
export type EulerOrder = (typeof ORDERS)[number] | number;

function axesOf(order: EulerOrder): number[] {
  return Array.from(ORDERS[toEnum(order, ORDERS)], (letter) => "xyz".indexOf(letter));
}

export function basisFromEuler(euler: Vector3, order: EulerOrder): Basis {
  const angles = euler.toArray();
  const units = [Vector3.right, Vector3.up, Vector3.back];
  return axesOf(order).reduceRight((basis, axis) => basis.rotated(units[axis], angles[axis]), Basis.identity);
}

export function basisToEuler(basis: Basis, order: EulerOrder): Vector3 {
  const [outer, middle, inner] = axesOf(order);
  const rows = basis.transposed().toArray();
  const handedness = (outer + 1) % 3 === middle ? 1 : -1;
  const sin = handedness * rows[outer][inner];
  const angles: Triple = [0, 0, 0];

  if (Math.abs(sin) >= PARALLEL) {
    // In gimbal lock the other two axes coincide, and the engine gives their whole turn to this one.
    angles[middle] = (Math.sign(sin) * Math.PI) / 2;
    if (handedness > 0 && outer > 0) angles[inner] = Math.atan2(rows[middle][outer], rows[middle][middle]);
    else angles[outer] = Math.atan2(handedness * rows[inner][middle], rows[middle][middle]);
  } else if (inner === 2 && turnsOnlyAbout(rows, middle)) {
    // For these orders the engine keeps a plain turn on its one axis, even past a quarter.
    angles[middle] = Math.atan2(sin, rows[inner][inner]);
  } else {
    angles[outer] = Math.atan2(-handedness * rows[middle][inner], rows[inner][inner]);
    angles[middle] = Math.asin(sin);
    angles[inner] = Math.atan2(-handedness * rows[outer][middle], rows[outer][outer]);
  }
  // Adding zero turns -0 into 0.
  return Vector3.from(angles).add(Vector3.zero);
}

function turnsOnlyAbout(rows: Triple[], axis: number): boolean {
  return rows.every((row, other) => (other === axis ? same(row[axis], 1) : row[axis] === 0 && rows[axis][other] === 0));
}
