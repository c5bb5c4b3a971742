import { runCallback } from "./callbacks.js";
import { host } from "./host.js";

/** Where the host keeps its own reference to the engine's object. A name is read quicker than a symbol. */
export const HANDLE = "~handle";

/** The engine's name for a class, on its constructor. */
export const ENGINE_NAME = Symbol("engine name");

export interface EngineClass<T extends EngineObject = EngineObject> {
  readonly prototype: T;
  readonly name: string;
  readonly [ENGINE_NAME]: string;
}

/** Hears when an object is freed. An object's owner is one: it built the object, and ends with it. */
export interface FreeWatcher {
  onObjectFreed(): void;
}

interface Slots {
  owner(object: EngineObject): FreeWatcher | undefined;
  setOwner(object: EngineObject, owner: FreeWatcher | undefined): void;
  watchers(object: EngineObject): FreeWatcher[] | undefined;
  setWatchers(object: EngineObject, watchers: FreeWatcher[] | undefined): void;
}

let slots: Slots;

/** The base of every wrapper. */
export class EngineObject {
  declare static readonly [ENGINE_NAME]: string;
  // V8 defines fields slowly in a base that has many subclasses, so there are few. This is assigned.
  declare "~handle": unknown;
  // Private, so that printing or comparing a node does not wander through the library's bookkeeping.
  #owner: FreeWatcher | undefined;
  #watchers: FreeWatcher[] | undefined;

  static {
    slots = {
      owner: (object) => object.#owner,
      setOwner: (object, owner) => void (object.#owner = owner),
      watchers: (object) => object.#watchers,
      setWatchers: (object, watchers) => void (object.#watchers = watchers),
    };
  }

  constructor() {
    this["~handle"] = 0;
  }
}

export function ownerOf(object: EngineObject): FreeWatcher | undefined {
  return slots.owner(object);
}

export function setOwner(object: EngineObject, owner: FreeWatcher | undefined): void {
  slots.setOwner(object, owner);
  if (owner) host().watch(object);
}

/** The engine class of a wrapper, which for a user's subclass is the class that it extends. */
export function engineClassName(object: EngineObject): string {
  return (object.constructor as unknown as EngineClass)[ENGINE_NAME];
}

/** Whether an engine object still exists. False for null and undefined too. */
export function isAlive(object: EngineObject | null | undefined): boolean {
  return object instanceof EngineObject && host().isAlive(object);
}

/** Tells `watcher` when a node, or another object that is not reference-counted, is freed. */
export function watchFree(object: EngineObject, watcher: FreeWatcher): void {
  const watchers = slots.watchers(object);
  if (watchers) return void watchers.push(watcher);
  slots.setWatchers(object, [watcher]);
  host().watch(object);
}

export function watchersOf(object: EngineObject): readonly FreeWatcher[] | undefined {
  return slots.watchers(object);
}

export function unwatchFree(object: EngineObject, watcher: FreeWatcher): void {
  const watchers = slots.watchers(object);
  const at = watchers?.lastIndexOf(watcher) ?? -1;
  if (at >= 0) watchers?.splice(at, 1);
}

/** As `watchFree`, for a function. Returns its removal. */
export function onFree(object: EngineObject, listener: () => void): () => void {
  const watcher = { onObjectFreed: listener };
  watchFree(object, watcher);
  return () => unwatchFree(object, watcher);
}

const tell = (watcher: FreeWatcher): void => watcher.onObjectFreed();

/** For hosts: the object is gone, and `isAlive` already says so. */
export function reportFreed(object: EngineObject): void {
  const [owner, watchers] = [slots.owner(object), slots.watchers(object)];
  slots.setOwner(object, undefined);
  slots.setWatchers(object, undefined);
  if (owner) runCallback(tell, [owner]);
  if (watchers) for (const watcher of watchers) runCallback(tell, [watcher]);
}
