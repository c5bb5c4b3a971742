import "./modifiers/bindings.js";
import "./modifiers/handlers.js";
import "./modifiers/items.js";

export * from "./generated/builders.js";
export { component } from "./component.js";
export { defineGame, startGame, type Game, type GameOptions } from "./game.js";
export type { Item } from "./modifiers/items.js";
export { mount } from "./mount.js";
export { declaredName } from "./object-scope.js";
export type { BranchMode } from "./regions/branches.js";
export { Case, If, Switch, type IfView, type SwitchCase, type SwitchView } from "./regions/conditionals.js";
export { ForEach, type ForEachOptions, type ForEachView } from "./regions/for-each.js";
export type { ResourcePath, ResourcePaths } from "./view-types.js";
export type { Child, View } from "./view.js";
