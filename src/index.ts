export { onError } from "./common/report.js";
export { assetExists, load, loadResource, readBytes } from "./godot/assets/index.js";
export { isAlive } from "./godot/index.js";
export * from "./godot/values/index.js";
export {
  batch,
  computed,
  createEventBus,
  effect,
  onCleanup,
  read,
  state,
  untracked,
  ServiceLocator,
  createContext,
  inject,
  provide,
  tryInject,
  type Bindable,
  type Context,
  type EventBus,
  type ReadonlySignal,
  type ServiceKey,
  type Signal,
  type Source,
  type Draft,
  type HistoryOptions,
  type Middleware,
  type Reducer,
} from "./reactive/index.js";

export * from "./dsl/index.js";
export * from "./scripting/index.js";
export * from "./saving/index.js";
export * from "./input/index.js";
export * from "./audio/index.js";
export * from "./i18n/index.js";
export * from "./world/index.js";
export * from "./tween/index.js";
export * from "./ui/index.js";
export * from "./packs/index.js";
export * from "./game/index.js";
export * from "./dialog/index.js";

// These take the place of the generated builders of the same names.
export { StyleBoxTexture$ } from "./ui/index.js";
