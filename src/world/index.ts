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
export type { Instances, Instances2DBuffer, Instances3DBuffer } from "./instances/stores.js";
export { Instances2D, Instances3D } from "./instances/views.js";
export type { Instances2DOptions, Instances2DView, Instances3DOptions, Instances3DView } from "./instances/views.js";
