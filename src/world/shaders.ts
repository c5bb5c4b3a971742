import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { didYouMean, listChoices } from "../common/suggest.js";
import {
  CanvasItem,
  Color,
  GeometryInstance3D,
  ShaderMaterial,
  VariantType,
  variant,
  type Node,
  type Resource,
  type Shader,
  type ValueType,
} from "../godot/index.js";
import { snakeCase } from "../godot/internal.js";
import type { Bindable } from "../reactive/index.js";
import {
  resourceView,
  defineModifier,
  nameOf,
  Order,
  bindValue,
  resourceResolver,
  type ClassOf,
  type ResourceInput,
} from "../dsl/internal.js";
import type { ShaderMaterialView } from "../dsl/index.js";

type Single = number | boolean | string | ValueType | Resource | { toResource(): Resource } | readonly number[];

/** It is converted to the type that the shader declares. Null restores the shader's default. */
export type UniformValue = Single | readonly Single[] | Float32Array | Int32Array | null;

/** Values for a shader's uniforms, by name. Each may be a signal. */
export type Uniforms = Readonly<Record<string, Bindable<UniformValue>>>;

declare module "../dsl/generated/builders.js" {
  interface ShaderMaterialView<N> {
    /** Sets a uniform, by the shader's name for it or in camelCase. */
    uniform(name: string, value: Bindable<UniformValue>): this;
    uniforms(values: Uniforms): this;
  }
  interface CanvasItemView<N> {
    /** Gives the node a shader material of its own. */
    shader(shader: Bindable<Shader | ResourceInput<Shader>>, uniforms?: Uniforms): this;
  }
  interface GeometryInstance3DView<N> {
    /** Gives the node a shader material of its own, as its `materialOverride`. */
    shader(shader: Bindable<Shader | ResourceInput<Shader>>, uniforms?: Uniforms): this;
  }
}

type TypeName = Parameters<typeof variant>[0] | "object";

function findUniform(material: ShaderMaterial, name: string): { name: string; type: TypeName } {
  if (!material.shader) throw new Error(`uniform "${name}" needs a shader. Give the material one with .shader(…).`);
  const uniforms = material.shader.getShaderUniformList() as { name: string; type: number }[];
  const names = uniforms.map((uniform) => uniform.name);
  const found = uniforms[names.indexOf(names.includes(name) ? name : snakeCase(name))];
  if (!found)
    throw new TypeError(
      `the shader has no uniform "${name}".${didYouMean(name, names) || ` It has ${listChoices(names)}.`}`,
    );
  const type = Object.entries(VariantType).find(([, number]) => number === found.type)?.[0];
  return { name: found.name, type: type as TypeName };
}

function converted(name: string, type: Exclude<TypeName, "object">, value: unknown): unknown {
  try {
    // Shaders often take a colour as a plain vec3 or vec4.
    if ((type === "vector3" || type === "vector4") && (value instanceof Color || typeof value === "string"))
      return variant(
        type,
        Color.from(value)
          .toArray()
          .slice(0, Number(type.slice(-1))),
      );
    return variant(type, value);
  } catch (cause) {
    throw new TypeError(`uniform "${name}": ${(cause as Error).message}`, { cause });
  }
}

export function shaderModifiers(): void {
  defineModifier(ShaderMaterial, "uniform", {
    order: Order.style,
    key: ([name]) => `uniform/${String(name)}`,
    apply(material, [given, source], scope) {
      const { name, type } = findUniform(material, nameOf("uniform", given));
      const resolve = resourceResolver(scope, name, "Texture");
      bindValue(scope, name, source, (value) => {
        const isAsGiven = type === "object" || value === null;
        material.setShaderParameter(name, isAsGiven ? resolve(value) : converted(name, type, value));
      });
    },
  });

  defineModifier(ShaderMaterial, "uniforms", {
    expand([values]) {
      if (!isPlainObject(values)) throw new TypeError(`uniforms needs an object of values, not ${describe(values)}.`);
      return Object.entries(values).map((args) => ({ name: "uniform", args }));
    },
  });

  for (const [type, property] of [
    [CanvasItem, "material"],
    [GeometryInstance3D, "materialOverride"],
  ] as [ClassOf<Node>, string][]) {
    defineModifier(type, "shader", {
      expand([shader, uniforms = {}]) {
        const material = resourceView<ShaderMaterialView>("ShaderMaterial", () => new ShaderMaterial());
        return [{ name: property, args: [material.shader(shader as Shader).uniforms(uniforms as Uniforms)] }];
      },
    });
  }
}
