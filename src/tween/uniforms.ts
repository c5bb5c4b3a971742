import { didYouMean } from "../common/suggest.js";
import {
  CanvasItem,
  GeometryInstance3D,
  MeshInstance3D,
  RenderingServer,
  ShaderMaterial,
  VariantType,
  type Material,
  type Node,
} from "../godot/index.js";
import { fromNumbers, isBlendable, partsOf } from "./parts.js";
import { Slot } from "./slot.js";

function materialOf(node: Node): Material | null {
  if (node instanceof CanvasItem) return node.material;
  if (node instanceof MeshInstance3D && node.mesh?.getSurfaceCount()) return node.getActiveMaterial(0);
  return node instanceof GeometryInstance3D ? node.materialOverride : null;
}

/** The slot of a uniform of the node's shader. */
export function uniformSlot(node: Node, name: string): Slot {
  const material = materialOf(node);
  const shader = material instanceof ShaderMaterial ? material.shader : null;
  if (!(material instanceof ShaderMaterial) || !shader) {
    throw new TypeError(`the uniform "${name}" needs a ShaderMaterial with a shader, and this node has none.`);
  }
  const uniforms = shader.getShaderUniformList() as { name: string; type: VariantType }[];
  const type = uniforms.find((uniform) => uniform.name === name)?.type;
  if (type === undefined) {
    const names = uniforms.map((uniform) => uniform.name);
    throw new TypeError(`its shader has no uniform "${name}".${didYouMean(name, names)}`);
  }
  if (!isBlendable(type)) throw new TypeError(`the uniform "${name}" is no number, vector or colour.`);

  // A uniform that was never set reads as null, and one that was set to a whole number as an int. Neither would blend.
  const slot = new Slot(material, `shader_parameter/${name}`, type);
  const current =
    material.getShaderParameter(name) ??
    RenderingServer.shaderGetParameterDefault(shader.getRid(), name) ??
    fromNumbers(type, type === VariantType.int || type === VariantType.float ? [0] : partsOf(type).map(() => 0));
  slot.write(slot.check(name, current));
  return slot;
}
