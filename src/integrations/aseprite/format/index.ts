export type { AsepriteFile } from "./binary/model.js";
export { readAsepriteFile } from "./binary/read-file.js";
export { asepriteDeclaration } from "./declaration.js";
export { isAsepriteAsset } from "./is-asset.js";
export type { RgbaImage } from "./model.js";
export { type Aseprite, readAseprite } from "./read-aseprite.js";
export { renderFrame } from "./render/render-frame.js";
