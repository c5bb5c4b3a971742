export type { AsepriteFile } from "./binary/model.js";
export { readAsepriteFile } from "./binary/read-file.js";
export type { RgbaImage } from "./model.js";
export { renderFrame } from "./render/render-frame.js";
