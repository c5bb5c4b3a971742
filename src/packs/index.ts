export { loadPack, type AssetPack } from "./load-pack.js";
