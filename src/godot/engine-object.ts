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

/** What built an object, and ends with it. */
export interface ObjectOwner {
  onObjectFreed(): void;
}

interface Slots {
  owner(object: EngineObject): ObjectOwner | undefined;
  setOwner(object: EngineObject, owner: ObjectOwner | undefined): void;
}

let slots: Slots;

const freeListeners = new WeakMap<EngineObject, (() => void)[]>();

/** The base of every wrapper. */
export class EngineObject {
  declare static readonly [ENGINE_NAME]: string;
  // V8 defines fields slowly in a base that has many subclasses, so there is only one. This is assigned.
  declare "~handle": unknown;
  // Private, so that printing or comparing a node does not wander through the library's bookkeeping.
  #owner: ObjectOwner | undefined;

  static {
    slots = {
      owner: (object) => object.#owner,
      setOwner: (object, owner) => void (object.#owner = owner),
    };
  }

  constructor() {
    this["~handle"] = 0;
  }
}

export function ownerOf(object: EngineObject): ObjectOwner | undefined {
  return slots.owner(object);
}

export function setOwner(object: EngineObject, owner: ObjectOwner | undefined): void {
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

/** Calls `listener` when a node, or another object that is not reference-counted, is freed. Returns its removal. */
export function onFree(object: EngineObject, listener: () => void): () => void {
  const listeners = freeListeners.get(object) ?? [];
  if (listeners.push(listener) === 1) {
    freeListeners.set(object, listeners);
    host().watch(object);
  }
  return () => {
    const at = listeners.lastIndexOf(listener);
    if (at >= 0) listeners.splice(at, 1);
  };
}

/** For hosts: the object is gone, and `isAlive` already says so. */
export function reportFreed(object: EngineObject): void {
  const owner = slots.owner(object);
  const listeners = freeListeners.get(object)?.splice(0);
  if (listeners) freeListeners.delete(object);
  slots.setOwner(object, undefined);
  if (owner) runCallback(() => owner.onObjectFreed(), []);
  if (listeners) for (const listener of listeners) runCallback(listener, []);
}
