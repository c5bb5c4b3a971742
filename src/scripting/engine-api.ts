export { readBytes, readJson, readText, writeBytes, writeJson, writeText } from "../godot/assets/index.js";
export { customSignal } from "./classes/custom-signal.js";
export type { NodeKind } from "./nodes/kinds.js";
export { detached, getOwner, withOwner, type Owner } from "./owners.js";
export { nextFrame, nextPhysicsFrame, onNextFrame, onNextPhysicsFrame, sleep, type SleepOptions } from "./timing.js";
export { required, trait } from "./traits/trait.js";
export type { Implements, Requirement, Trait, TraitOptions, WithTrait } from "./traits/trait.js";
export type {} from "./features.js";
export type {} from "./classes/virtual-methods.js";
