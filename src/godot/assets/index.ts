export { assetExists, readBytes } from "./files.js";
export { installAssetLoader, load, loadResource, onAssetsChanged } from "./loader.js";
export type { ResourceClass } from "./loader.js";
export { LARGEST_FILE, draftOf, readJson, readText, writeBytes, writeJson, writeText } from "./data-files.js";
export { catchEngineErrors } from "./engine-errors.js";
export { assetPath, listFiles } from "./files.js";
export { assetsChanged, forgetResources } from "./loader.js";
export type { Checked, EntryAt, FilePath, ResourceAt, ResourcePath, ResourcePaths } from "./paths.js";
export { noteAssetUse, observeAssetUse } from "./uses.js";
