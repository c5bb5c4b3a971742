import { toEnum } from "./checks.js";
import { PARALLEL, same, type Triple } from "./math.js";
import type { Basis, Vector3 } from "./space.js";
import { toVector3 } from "./vector3-members.js";

const ORDERS = ["xyz", "xzy", "yxz", "yzx", "zxy", "zyx"] as const;

/** The order of three rotations, outermost first, by name or by the engine's number. */
export type EulerOrder = (typeof ORDERS)[number] | number;

/** The axes, outermost first. */
export function axesOf(order: EulerOrder): number[] {
  return Array.from(ORDERS[toEnum(order, ORDERS)], (letter) => "xyz".indexOf(letter));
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
  return toVector3(angles).add([0, 0, 0]);
}

function turnsOnlyAbout(rows: Triple[], axis: number): boolean {
  return rows.every((row, other) => (other === axis ? same(row[axis], 1) : row[axis] === 0 && rows[axis][other] === 0));
}
