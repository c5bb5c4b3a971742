export { buildMesh, triangulateDrawing } from "./mesh.js";
export { parseSvg } from "./parse.js";
