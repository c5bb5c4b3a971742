// The static methods of Projection. Angles are in degrees.
import { AABB, type AABBLike } from "./aabb.js";
import { DEGREES } from "./math.js";
import { ofColumns, ofTransform } from "./projection-members.js";
import type { Projection } from "./projection.js";
import { Rect2, type Rect2Like } from "./rect2.js";
import { Transform3D } from "./transform3d.js";
import { Vector2, type Vector2Like } from "./vector2.js";
import { Basis, Vector3, type Vector3Like } from "./space.js";

function scaleThenMove(scale: Vector3Like, offset: Vector3Like): Projection {
  return ofTransform(Transform3D(Basis.fromScale(scale), offset));
}

/** `size` is the height, or the width with `flipFov`. */
function halfExtents(size: number, aspect: number, flipFov: boolean): Vector2 {
  return (flipFov ? Vector2(size, size / aspect) : Vector2(size * aspect, size)).div(2);
}

/** 1 for the left eye (1), -1 for the right eye (2), otherwise 0. */
function sideOf(eye: number): number {
  return eye === 1 ? 1 : eye === 2 ? -1 : 0;
}

/** The vertical field of view for a horizontal one. `aspect` is height over width. */
export function getFovy(fovx: number, aspect: number): number {
  return 2 * Math.atan(aspect * Math.tan(fovx / DEGREES / 2)) * DEGREES;
}

export function createDepthCorrection(flipY: boolean): Projection {
  return scaleThenMove([1, flipY ? -1 : 1, -0.5], [0, 0, 0.5]);
}

export function createLightAtlasRect(rect: Rect2Like): Projection {
  const { position, size } = Rect2.from(rect);
  return scaleThenMove([size.x, size.y, 1], [position.x, position.y, 0]);
}

export function createFitAabb(aabb: AABBLike): Projection {
  const box = AABB.from(aabb);
  const scale = Vector3(2, 2, 2).div(box.size);
  return scaleThenMove(scale, box.getCenter().mul(scale).neg());
}

export function createOrthogonal(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
): Projection {
  return createFitAabb([
    [left, bottom, -near],
    [right - left, top - bottom, near - far],
  ]);
}

export function createOrthogonalAspect(
  size: number,
  aspect: number,
  near: number,
  far: number,
  flipFov = false,
): Projection {
  const { x, y } = halfExtents(size, aspect, flipFov);
  return createOrthogonal(-x, x, -y, y, near, far);
}

/** The identity if the frustum is empty or inside out. */
export function createFrustum(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
): Projection {
  const [width, height, depth] = [right - left, top - bottom, far - near];
  if (width <= 0 || height <= 0 || depth <= 0) return ofTransform(Transform3D.identity);
  return ofColumns(
    [(2 * near) / width, 0, 0, 0],
    [0, (2 * near) / height, 0, 0],
    [(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1],
    [0, 0, (-2 * far * near) / depth, 0],
  );
}

export function createFrustumAspect(
  size: number,
  aspect: number,
  offset: Vector2Like,
  near: number,
  far: number,
  flipFov = false,
): Projection {
  const half = halfExtents(size, aspect, flipFov);
  const [low, high] = [Vector2.from(offset).sub(half), half.add(offset)];
  return createFrustum(low.x, high.x, low.y, high.y, near, far);
}

export function createPerspective(
  fovy: number,
  aspect: number,
  near: number,
  far: number,
  flipFov = false,
): Projection {
  if (near === far || fovy === 0 || aspect === 0) return ofTransform(Transform3D.identity);
  const { x, y } = halfExtents(2 * Math.tan(fovy / DEGREES / 2), aspect, flipFov);
  return ofColumns(
    [1 / x, 0, 0, 0],
    [0, 1 / y, 0, 0],
    [0, 0, (far + near) / (near - far), -1],
    [0, 0, (2 * far * near) / (near - far), 0],
  );
}

export function createPerspectiveHmd(
  fovy: number,
  aspect: number,
  near: number,
  far: number,
  flipFov: boolean,
  eye: number,
  intraocularDistance: number,
  convergenceDistance: number,
): Projection {
  const eyeOffset = (sideOf(eye) * intraocularDistance) / 2;
  const shift = eyeOffset === 0 ? 0 : (eyeOffset * near) / convergenceDistance;
  const frustum = createFrustumAspect(2 * near * Math.tan(fovy / DEGREES / 2), aspect, [shift, 0], near, far, flipFov);
  return frustum.mul(scaleThenMove(Vector3.one, [eyeOffset, 0, 0]));
}

export function createForHmd(
  eye: number,
  aspect: number,
  intraocularDistance: number,
  displayWidth: number,
  displayToLens: number,
  oversample: number,
  near: number,
  far: number,
): Projection {
  if (sideOf(eye) === 0) return ofTransform(Transform3D.identity);
  const scale = near / displayToLens;
  const shift = sideOf(eye) * (intraocularDistance / 2 - displayWidth / 4) * scale;
  return createFrustumAspect((displayWidth / 2) * oversample * scale, aspect, [shift, 0], near, far, true);
}
