// The entry point "gdview/godot".
export * from "./godot/index.js";
export * from "./scripting/engine-api.js";
