export * from "./generated/builders.js";
export { component } from "./component.js";
export { mount } from "./mount.js";
export type { BranchMode } from "./regions/branches.js";
export { Case, If, Switch, type IfView, type SwitchCase, type SwitchView } from "./regions/conditionals.js";
export { ForEach, type ForEachOptions, type ForEachView } from "./regions/for-each.js";
export type { ResourcePath, ResourcePaths } from "./view-types.js";
export type { Child, View } from "./view.js";
export type {} from "./features.js";
