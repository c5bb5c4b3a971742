import { valueClasses } from "../../value-classes.js";
import { VariantType } from "../../variant-type.js";
import { bridge } from "./bridge.js";

/** Tells the library the fields of each value type, in the order in which the engine stores them. */
export function defineStructs(): void {
  const { float: real, int: int32, nil: id, vector2, vector2i, vector3, vector4, basis } = VariantType;
  // A type comes after those that it is made of.
  const structs: Partial<Record<keyof typeof VariantType, Record<string, number>>> = {
    vector2: { x: real, y: real },
    vector2i: { x: int32, y: int32 },
    rect2: { position: vector2, size: vector2 },
    rect2i: { position: vector2i, size: vector2i },
    vector3: { x: real, y: real, z: real },
    vector3i: { x: int32, y: int32, z: int32 },
    transform2d: { x: vector2, y: vector2, origin: vector2 },
    vector4: { x: real, y: real, z: real, w: real },
    vector4i: { x: int32, y: int32, z: int32, w: int32 },
    plane: { normal: vector3, d: real },
    quaternion: { x: real, y: real, z: real, w: real },
    aabb: { position: vector3, size: vector3 },
    basis: { x: vector3, y: vector3, z: vector3 },
    transform3d: { basis, origin: vector3 },
    projection: { x: vector4, y: vector4, z: vector4, w: vector4 },
    color: { r: real, g: real, b: real, a: real },
    rid: { id },
  };
  for (const [name, fields] of Object.entries(structs)) {
    const type = VariantType[name as keyof typeof VariantType];
    bridge().defineStruct(
      type,
      Reflect.get(valueClasses[type] as object, "prototype"),
      ...Object.entries(fields).flat(),
    );
  }
}

/** Games do these sums for everything that moves, and in QuickJS each would take three calls. */
export function calculateInC(): void {
  for (const type of [VariantType.vector2, VariantType.vector3]) {
    const prototype: Record<string, unknown> = Reflect.get(valueClasses[type] as object, "prototype");
    for (const [name, operator] of Object.entries({ add: "+", sub: "-", mul: "*" })) {
      const value = bridge().vectorOperator(type, prototype[name], operator.charCodeAt(0));
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
