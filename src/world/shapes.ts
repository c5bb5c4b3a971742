// Short forms of the shape builders. Like those, they need no engine and their values may be signals.
import { describe } from "../common/describe.js";
import { checkOptions } from "../common/options.js";
import { isPlainObject } from "../common/plain.js";
import type { Vector2Like } from "../godot/index.js";
import { isSource, read, type Bindable } from "../reactive/index.js";
import {
  BoxShape3D$,
  CapsuleShape2D$,
  CapsuleShape3D$,
  CircleShape2D$,
  RectangleShape2D$,
  SegmentShape2D$,
  SeparationRayShape2D$,
  SphereShape3D$,
  WorldBoundaryShape2D$,
} from "../dsl/index.js";
import type * as B from "../dsl/generated/builders.js";

type Length = Bindable<number>;
type Point = Bindable<Vector2Like>;

function checked<O extends object>(shape: string, options: O, names: readonly string[]): O {
  if (!isPlainObject(options)) throw new TypeError(`${shape} needs { ${names.join(", ")} }, not ${describe(options)}.`);
  return checkOptions(options, names, shape);
}

function vectorOf<V>(...lengths: Length[]): Bindable<V> {
  const vector = (): V => lengths.map((length) => read(length)) as V;
  return lengths.some(isSource) ? vector : vector();
}

/** A large radius pushes the height up, and only a bound height is written again once the radius has shrunk. */
function heightOf(radius: Length, height: Length): Length {
  return isSource(radius) ? () => read(height) : height;
}

/** A rectangle for a `CollisionShape2D`, by its whole width and height. */
export function RectangleShape2D(options: { w: Length; h: Length }): B.RectangleShape2DView {
  const { w, h } = checked("RectangleShape2D", options, ["w", "h"]);
  return RectangleShape2D$().size(vectorOf<[number, number]>(w, h));
}

/** A circle for a `CollisionShape2D`. */
export function CircleShape2D(options: { radius: Length }): B.CircleShape2DView {
  return CircleShape2D$().radius(checked("CircleShape2D", options, ["radius"]).radius);
}

/** The height includes both caps. */
export function CapsuleShape2D(options: { radius: Length; height: Length }): B.CapsuleShape2DView {
  const { radius, height } = checked("CapsuleShape2D", options, ["radius", "height"]);
  return CapsuleShape2D$().radius(radius).height(heightOf(radius, height));
}

/** A line between two points, for a `CollisionShape2D`. */
export function SegmentShape2D(options: { a: Point; b: Point }): B.SegmentShape2DView {
  const { a, b } = checked("SegmentShape2D", options, ["a", "b"]);
  return SegmentShape2D$().a(a).b(b);
}

/** A ray that pushes its body out of what it touches, as on stairs. */
export function SeparationRayShape2D(options: { length: Length }): B.SeparationRayShape2DView {
  return SeparationRayShape2D$().length(checked("SeparationRayShape2D", options, ["length"]).length);
}

/** The default is a floor through the origin. */
export function WorldBoundaryShape2D(options: { normal?: Point; distance?: Length } = {}): B.WorldBoundaryShape2DView {
  const { normal, distance = 0 } = checked("WorldBoundaryShape2D", options, ["normal", "distance"]);
  return WorldBoundaryShape2D$()
    .normal(normal ?? [0, -1])
    .distance(distance);
}

/** A box for a `CollisionShape3D`, by its width, height and depth. */
export function BoxShape3D(options: { w: Length; h: Length; d: Length }): B.BoxShape3DView {
  const { w, h, d } = checked("BoxShape3D", options, ["w", "h", "d"]);
  return BoxShape3D$().size(vectorOf<[number, number, number]>(w, h, d));
}

/** A sphere for a `CollisionShape3D`. */
export function SphereShape3D(options: { radius: Length }): B.SphereShape3DView {
  return SphereShape3D$().radius(checked("SphereShape3D", options, ["radius"]).radius);
}

/** The height includes both caps. */
export function CapsuleShape3D(options: { radius: Length; height: Length }): B.CapsuleShape3DView {
  const { radius, height } = checked("CapsuleShape3D", options, ["radius", "height"]);
  return CapsuleShape3D$().radius(radius).height(heightOf(radius, height));
}
