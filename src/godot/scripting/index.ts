import "./meta-queries.js";
import "./node-helpers.js";
import "./queries.js";
import "./virtual-methods.js";

export { readBytes } from "../assets/files.js";
export { customSignal } from "./custom-signal.js";
export { readJson, readText, writeBytes, writeJson, writeText } from "./data-files.js";
export type { NodeKind } from "./kinds.js";
export { detached, nextFrame, nextPhysicsFrame, onNextFrame, onNextPhysicsFrame, sleep } from "./timing.js";
export { required, trait } from "./trait.js";
export type { Implements, Requirement, Trait, TraitOptions, WithTrait } from "./trait.js";
