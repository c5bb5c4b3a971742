import "./nodes/meta-queries.js";
import "./nodes/node-helpers.js";
import "./nodes/queries.js";
import "./classes/virtual-methods.js";

export { readBytes, readJson, readText, writeBytes, writeJson, writeText } from "../godot/assets/index.js";
export { customSignal } from "./classes/custom-signal.js";
export type { NodeKind } from "./nodes/kinds.js";
export { detached, nextFrame, nextPhysicsFrame, onNextFrame, onNextPhysicsFrame, sleep } from "./timing.js";
export { required, trait } from "./traits/trait.js";
export type { Implements, Requirement, Trait, TraitOptions, WithTrait } from "./traits/trait.js";
