import { VariantType as Type } from "../../variant-type.js";

/** How a value type lies in memory. */
export interface Layout {
  readonly view: "f32" | "i32";
  /** The path of each number from the value, in the order of memory. */
  readonly paths: readonly string[];
  /** The source of an expression that makes the value from the sources of its numbers. `T` holds the classes. */
  make(numbers: readonly string[]): string;
  /** Whether an array of its numbers may stand for it. */
  readonly isFlat: boolean;
}

function flat(type: Type, view: Layout["view"], fields: string): Layout {
  return { view, paths: [...fields], isFlat: true, make: (numbers) => `T[${type}](${numbers})` };
}

const REAL: Layout = { view: "f32", paths: [""], isFlat: false, make: ([number]) => number };

function nested(type: Type, fields: Record<string, Layout>): Layout {
  const parts = Object.values(fields);
  return {
    view: parts[0].view,
    paths: Object.entries(fields).flatMap(([name, { paths }]) =>
      paths.map((path) => (path ? `${name}.${path}` : name)),
    ),
    isFlat: false,
    make(numbers) {
      const left = [...numbers];
      return `T[${type}](${parts.map((part) => part.make(left.splice(0, part.paths.length)))})`;
    },
  };
}

/** The engine stores a basis by rows, while its `x`, `y` and `z` are columns. */
function transposed(layout: Layout): Layout {
  const swap = <T>(list: readonly T[]): T[] => [0, 3, 6, 1, 4, 7, 2, 5, 8].map((at) => list[at]);
  return { ...layout, paths: swap(layout.paths), make: (numbers) => layout.make(swap(numbers)) };
}

export function valueLayouts(): Partial<Record<Type, Layout>> {
  const [vector2, vector2i] = [flat(Type.vector2, "f32", "xy"), flat(Type.vector2i, "i32", "xy")];
  const [vector3, vector4] = [flat(Type.vector3, "f32", "xyz"), flat(Type.vector4, "f32", "xyzw")];
  const basis = transposed(nested(Type.basis, { x: vector3, y: vector3, z: vector3 }));
  return {
    [Type.vector2]: vector2,
    [Type.vector2i]: vector2i,
    [Type.vector3]: vector3,
    [Type.vector3i]: flat(Type.vector3i, "i32", "xyz"),
    [Type.vector4]: vector4,
    [Type.vector4i]: flat(Type.vector4i, "i32", "xyzw"),
    [Type.quaternion]: flat(Type.quaternion, "f32", "xyzw"),
    [Type.color]: flat(Type.color, "f32", "rgba"),
    [Type.rect2]: nested(Type.rect2, { position: vector2, size: vector2 }),
    [Type.rect2i]: nested(Type.rect2i, { position: vector2i, size: vector2i }),
    [Type.transform2d]: nested(Type.transform2d, { x: vector2, y: vector2, origin: vector2 }),
    [Type.plane]: nested(Type.plane, { normal: vector3, d: REAL }),
    [Type.aabb]: nested(Type.aabb, { position: vector3, size: vector3 }),
    [Type.basis]: basis,
    [Type.transform3d]: nested(Type.transform3d, { basis, origin: vector3 }),
    [Type.projection]: nested(Type.projection, { x: vector4, y: vector4, z: vector4, w: vector4 }),
  };
}
