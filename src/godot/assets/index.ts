export { assetExists, readBytes } from "./files.js";
export { installAssetLoader, load, loadResource, onAssetsChanged } from "./loader.js";
export type { ResourceClass } from "./loader.js";
