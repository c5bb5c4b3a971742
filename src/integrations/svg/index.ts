export { SVGColorCycle, SVGDualColorCycle, SVGPulse, SVGStrokeCycle } from "./effects/colors.js";
export { SVGExplode, SVGMelt, SVGScatter } from "./effects/destruction.js";
export type { SVGEffect, SVGFrame } from "./effects/effect.js";
export { SVGInflate, SVGNoise, SVGRipple, SVGSkew, SVGTwist, SVGWave, SVGWobble } from "./effects/warps.js";
export { SVGIcon, SVGSprite } from "./nodes.js";
export type { SVGPicture } from "./picture.js";
export type { SVGIconView, SVGSpriteView } from "./view-types.js";
export { SVGIcon$, SVGSprite$ } from "./views.js";
