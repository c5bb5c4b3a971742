import type { AABB } from "./aabb.js";
import type { Color } from "./color.js";
import type { Plane } from "./plane.js";
import type { Projection } from "./projection.js";
import type { Rect2 } from "./rect2.js";
import type { Rect2i } from "./rect2i.js";
import type { RID } from "./rid.js";
import type { Transform2D } from "./transform2d.js";
import type { Transform3D } from "./transform3d.js";
import type { Vector2 } from "./vector2.js";
import type { Vector2i } from "./vector2i.js";
import type { Basis, Quaternion, Vector3 } from "./space.js";
import type { Vector3i } from "./vector3i.js";
import type { Vector4 } from "./vector4.js";
import type { Vector4i } from "./vector4i.js";
import { VALUE_BRAND } from "./define.js";

/** Any of the engine's immutable values: a vector, colour, rectangle, transform and so on. */
export type ValueType =
  | AABB
  | Basis
  | Color
  | Plane
  | Projection
  | Quaternion
  | Rect2
  | Rect2i
  | RID
  | Transform2D
  | Transform3D
  | Vector2
  | Vector2i
  | Vector3
  | Vector3i
  | Vector4
  | Vector4i;

/** Whether `value` is a vector, a colour, a transform or another of the engine's immutable values. */
export function isValueType(value: unknown): value is ValueType {
  return typeof value === "object" && value !== null && VALUE_BRAND in value;
}
