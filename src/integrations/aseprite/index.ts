export { AseFile, type AseSlice, type AseSliceOptions } from "./ase-file.js";
export { AseSprite, type AseSpriteOptions } from "./ase-sprite.js";
export type { AseTiming } from "./format/animations.js";
export type { AseDirection, AseProperties, AseProperty, AseTag, AseUserData } from "./format/model.js";
export type { AseLayerName, AsePath, AseSliceName, AseTagName, AsepriteFiles } from "./names.js";
export type { AseFramesOptions, AseLayers, AseTrimming } from "./options.js";
export { AseNinePatch$, AseSprite$, type AseSpriteView } from "./views.js";
