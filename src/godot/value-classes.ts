import * as values from "./values/index.js";
import { VariantType } from "./variant-type.js";

export interface ValueClass<T = unknown> {
  from(like: never): T;
}

/** The classes of `values/` by their Variant type. */
export const valueClasses: Partial<Record<VariantType, ValueClass>> = {
  [VariantType.vector2]: values.Vector2,
  [VariantType.vector2i]: values.Vector2i,
  [VariantType.rect2]: values.Rect2,
  [VariantType.rect2i]: values.Rect2i,
  [VariantType.vector3]: values.Vector3,
  [VariantType.vector3i]: values.Vector3i,
  [VariantType.transform2d]: values.Transform2D,
  [VariantType.vector4]: values.Vector4,
  [VariantType.vector4i]: values.Vector4i,
  [VariantType.plane]: values.Plane,
  [VariantType.quaternion]: values.Quaternion,
  [VariantType.aabb]: values.AABB,
  [VariantType.basis]: values.Basis,
  [VariantType.transform3d]: values.Transform3D,
  [VariantType.projection]: values.Projection,
  [VariantType.color]: values.Color,
  [VariantType.rid]: values.RID,
};
