export type { Drawing } from "./drawing.js";
export { SVG_LIMITS } from "./limits.js";
export { type Mesh, buildMesh, triangulateDrawing } from "./mesh.js";
export { parseSvg } from "./parse.js";
