import "./dsl/index.js";

export { onError } from "./common/report.js";
export { assetExists, load, loadResource, readBytes } from "./godot/assets/index.js";
export { isAlive } from "./godot/index.js";
export * from "./godot/values/index.js";
export { batch, computed, createEventBus, effect, onCleanup, read, state, untracked } from "./reactive/index.js";
export type { Bindable, EventBus, ReadonlySignal, Signal, Source } from "./reactive/index.js";

export * from "./dsl/generated/builders.js";
export { Case, ForEach, If, Switch, component, defineGame, mount } from "./dsl/index.js";
export type {
  BranchMode,
  Child,
  ForEachOptions,
  ForEachView,
  Game,
  GameOptions,
  IfView,
  Item,
  ResourcePath,
  ResourcePaths,
  SwitchCase,
  SwitchView,
  View,
} from "./dsl/index.js";

export * from "./dialog/index.js";

export * from "./dsl/input/index.js";
export * from "./dsl/layout/index.js";
export * from "./dsl/look/index.js";
export * from "./dsl/scenes/index.js";
export * from "./dsl/services/index.js";
export * from "./dsl/storage/index.js";
export type { Draft, HistoryOptions, Middleware, Reducer } from "./reactive/index.js";
export * from "./dsl/theme/index.js";
export { StyleBoxTexture$ } from "./dsl/theme/index.js";
export * from "./tween/index.js";
export * from "./dsl/classes/index.js";
