export { readAsepriteFile } from "./binary/read-file.js";
export { asepriteDeclaration } from "./declaration.js";
export { isAsepriteAsset } from "./is-asset.js";
export { readAseprite } from "./read-aseprite.js";
export { renderFrame } from "./render/render-frame.js";
