export { collisionModifiers } from "./collision.js";
export { drawModifiers } from "./draw.js";
export { nodeModifiers } from "./nodes.js";
export { particleModifiers } from "./particles.js";
export { shaderModifiers } from "./shaders.js";
export { instanceModifiers } from "./instances/views.js";
