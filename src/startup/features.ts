// Every feature. A game's build puts a list of those that it uses in the place of this file.
export * from "../dsl/features.js";
export * from "../input/features.js";
export * from "../integrations/ldtk/features.js";
export * from "../multiplayer/features.js";
export * from "../scripting/features.js";
export * from "../tween/features.js";
export * from "../ui/features.js";
export * from "../world/features.js";
