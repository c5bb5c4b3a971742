import * as values from "../../../src/godot/values/index.js";

const { AABB, Basis, Color, Plane, Projection, Quaternion, RID, Transform2D, Transform3D, Vector2, Vector3 } = values;

const COLOR_TEXTS = [
  "#f80",
  "F80c",
  "#12ab9F",
  "12ab9f40",
  "dark red",
  "DARK_RED",
  "darkRed",
  "Navy-Blue",
  "transparent",
];
const BAD_COLOR_TEXTS = ["", "#", "#12345", "##fff", "#ggg", "nope", " #fff", "constructor"];

/** The engine refuses anything but unit vectors and pure rotations for these parameters. */
const NEEDS_UNIT = /\.(axis|n|line|arc_from|arc_to)$|octahedron_encode\.self/;
const NEEDS_ROTATION =
  /^Quaternion\.(?!length|normalized|is_|dot|exp|[+/=!-]|unary)|^Basis\.(slerp|get_euler)|^Vector3\.\*\.Quaternion/;

const RANGES = {
  weight: [-0.25, 1.25],
  t: [0, 1],
  h: [0, 1],
  s: [0, 1],
  v: [0, 1],
  l: [0, 1],
  alpha: [0, 1],
  b_t: [0, 2],
  pre_a_t: [-2, 0],
  post_b_t: [2, 4],
  left: [-4, -1],
  bottom: [-4, -1],
  right: [1, 4],
  top: [1, 4],
  z_near: [0.5, 2],
  new_znear: [0.5, 2],
  z_far: [5, 20],
  fovy: [20, 120],
  fovx: [20, 120],
  aspect: [0.5, 2],
  size: [1, 9],
  oversample: [1, 2],
  intraocular_dist: [0.5, 2],
  convergence_dist: [1, 9],
  display_width: [4, 9],
  display_to_lens: [1, 4],
  side: [0, 3],
  order: [0, 5],
  plane: [0, 5],
  idx: [0, 7],
  eye: [0, 2],
  for_pixel_width: [100, 2000],
  r8: [0, 255],
  g8: [0, 255],
  b8: [0, 255],
  a8: [0, 255],
  hex: [0, 2 ** 32 - 1],
  rgbe: [0, 2 ** 32 - 1],
};

/** Rounded to single precision, so that both sides start from the same numbers. */
function stored(value) {
  if (typeof value === "number") return Math.fround(value) + 0;
  return value.constructor(...Object.values(value).map(stored));
}

/**
 * Makes seeded arguments. With `coarse`, numbers are multiples of a half and angles are quarter turns, which brings
 * out zeros, ties, touching edges and gimbal lock.
 */
export function inputs(seed, coarse) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (list) => list[int(0, list.length - 1)];
  const float = (low = coarse ? -1.5 : -4, high = coarse ? 1.5 : 4) =>
    coarse ? int(low * 2, high * 2) / 2 : Math.fround(low + random() * (high - low));
  const many = (count, make) => Array.from({ length: count }, () => make());
  const nonZero = (make) => make() || 2;
  const unit = (type) => {
    const direction = coarse
      ? type(...type.zero.toArray().map((_, axis, all) => +(axis === seed % all.length))).mul(pick([1, -1]))
      : make[type.name]();
    return direction.normalized();
  };
  const quarterTurns = () =>
    Basis(
      ...Basis.fromEuler(many(3, () => (int(0, 3) * Math.PI) / 2))
        .toArray()
        .map((column) => Vector3(column).round()),
    );
  const rotation = () => (coarse ? quarterTurns() : Basis(unit(Vector3), float()));
  const scale = (axes) => many(axes, () => float(0.5, 2) * pick([1, 1, -1]));
  const shear = () => pick([0, float(-0.5, 0.5)]);

  const make = {
    bool: () => random() < 0.5,
    Rect2: () =>
      values.Rect2(
        make.Vector2(),
        many(2, () => float(0, 4)),
      ),
    Rect2i: () =>
      values.Rect2i(
        make.Vector2i(),
        many(2, () => int(0, 7)),
      ),
    AABB: () =>
      AABB(
        make.Vector3().sub([1, 1, 1]),
        many(3, () => float(0, coarse ? 3 : 8)),
      ),
    Plane: () => Plane(unit(Vector3), float()),
    Quaternion: () => Quaternion(...many(3, float), nonZero(float)),
    Basis: () =>
      rotation()
        .scaledLocal(scale(3))
        .mul([
          [1, 0, 0],
          [shear(), 1, 0],
          [0, 0, 1],
        ]),
    Transform2D: () =>
      coarse
        ? Transform2D(
            ...pick([
              [
                [1, 0],
                [0, 1],
              ],
              [
                [0, 1],
                [-1, 0],
              ],
              [
                [1, 1],
                [0, 2],
              ],
            ]),
            make.Vector2(),
          ).scaledLocal(scale(2))
        : Transform2D(float(), scale(2), shear(), make.Vector2()),
    Transform3D: () => Transform3D(make.Basis(), make.Vector3()),
    Projection: () => {
      const box = ["left", "right", "bottom", "top", "z_near", "z_far"].map((name) => float(...RANGES[name]));
      const camera = pick([Projection.createFrustum, Projection.createOrthogonal])(...box);
      return random() < 0.3
        ? camera.mul(Projection(Transform3D(Basis(Vector3(1, 2, 2).div(3), 0.3), [0.1, 0.2, 0.3])))
        : camera;
    },
    Color: () => Color(...many(4, () => float(0, 1))),
    PackedVector2Array: () => many(3, () => stored(make.Vector2())),
    PackedVector3Array: () => many(3, () => stored(make.Vector3())),
    RID: () => RID(int(0, 3)),
  };
  for (const axes of [2, 3, 4]) {
    make[`Vector${axes}`] = () => values[`Vector${axes}`](...many(axes, float));
    make[`Vector${axes}i`] = () => values[`Vector${axes}i`](...many(axes, () => (coarse ? int(-2, 2) : int(-9, 9))));
  }

  /** `place` is "Type.member.parameter". */
  return (type, place) => {
    const range = RANGES[place.split(".").pop()] ?? [];
    const divides = /\.[/%]\.(?!self)|posmodv?\.mod|project\.b/.test(place);
    if (type === "String")
      return pick(
        /html_is_valid|from_string/.test(place)
          ? [...COLOR_TEXTS, ...BAD_COLOR_TEXTS]
          : COLOR_TEXTS.slice(0, place.includes(".html.") ? 4 : undefined),
      );
    if (place.includes("hex64")) return int(0, 2 ** 32) * 2 ** 20 + int(0, 2 ** 20);
    if (type === "int") return divides ? nonZero(() => int(-5, 5)) : int(range[0] ?? -5, range[1] ?? 5);
    if (type === "float") {
      const value = divides ? nonZero(float) : float(...range);
      // A whole number would cross as an int.
      return /i\.[*/]\./.test(place) && Number.isInteger(value) ? value + 0.5 : value;
    }
    if (/^Vector[23]$/.test(type) && NEEDS_UNIT.test(place))
      return stored(unit(type === "Vector2" ? Vector2 : Vector3));
    if (type === "Quaternion" && NEEDS_ROTATION.test(place)) return stored(Quaternion(rotation()).mul(pick([1, -1])));
    if (type === "Basis" && NEEDS_ROTATION.test(place)) return stored(rotation());
    const value = make[type]();
    if (divides) return value.constructor(...value.toArray().map((component) => component || 2));
    if (/^(Rect2i?|AABB)\.abs/.test(place))
      return stored(value.constructor(value.position, value.size.sub(value.position)));
    return values.isValueType(value) && type !== "RID" ? stored(value) : value;
  };
}
