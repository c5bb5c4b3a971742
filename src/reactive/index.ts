export { batch, computed, untracked, type ReadonlySignal, type Signal } from "@preact/signals-core";
export { effect, follow } from "./effect.js";
export { createEventBus, type EventBus } from "./event-bus.js";
export { Gate } from "./gate.js";
export { Scope, currentOwner, currentScope, handleIn, onCleanup, withScope } from "./scope.js";
export {
  ManagedSignal,
  isSignal,
  isSource,
  isWritable,
  read,
  state,
  toSignal,
  type Bindable,
  type Source,
} from "./signals.js";
export { observeActivity, type Activity } from "./activity.js";
export {
  ServiceLocator,
  createContext,
  inject,
  provide,
  provideIn,
  substitute,
  tryInject,
  type Context,
  type ServiceKey,
} from "./services.js";
export type { Middleware, Reducer } from "./store.js";
export type { Draft } from "./store-data.js";
export type { HistoryOptions } from "./store-history.js";
export { Follower } from "./effect.js";
export { LinkedSignal } from "./linked-signal.js";
export { isSameSelection } from "./store-data.js";
export { createStoreCore, type StoreCore, type StoreCoreOptions } from "./store.js";
export { actAs, connectorOf, ownConnection, runningOwner, startAs } from "./owner.js";
export { offerAsyncHooks } from "./continuations.js";
export { Claim, continueAs, likelyOwner } from "./resume.js";
export { Wait, guarded } from "./wait.js";
