export { collisionLayers, layerBits, type LayerName, type Layers } from "./collision.js";
export { ParticleConfig } from "./particles.js";
export type { Uniforms, UniformValue } from "./shaders.js";
export {
  BoxShape3D,
  CapsuleShape2D,
  CapsuleShape3D,
  CircleShape2D,
  RectangleShape2D,
  SegmentShape2D,
  SeparationRayShape2D,
  SphereShape3D,
  WorldBoundaryShape2D,
} from "./shapes.js";
export * from "./scenes/index.js";
export type {} from "./features.js";
