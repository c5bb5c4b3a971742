import { runCallback } from "./callbacks.js";
import { host } from "./host.js";

/** Where the host keeps its own reference to the engine's object. */
export const HANDLE = Symbol("handle");

/** The engine's name for a class, on its constructor. */
export const ENGINE_NAME = Symbol("engine name");

export interface EngineClass<T extends EngineObject = EngineObject> {
  readonly prototype: T;
  readonly name: string;
  readonly [ENGINE_NAME]: string;
}

/** Set by the class registry, which this file must not import. */
export const construction = { initialize: (_wrapper: EngineObject, _class: EngineClass): void => {} };

interface Slots {
  onFree: (() => void)[] | undefined;
  /** The scope of the view that built the object. */
  owner: unknown;
}

let slotsOfObject: (object: EngineObject) => Slots;

/** The base of every wrapper. */
export class EngineObject {
  declare static readonly [ENGINE_NAME]: string;
  [HANDLE]: unknown = 0;
  /** Private, so that printing or comparing a node does not wander through the library's bookkeeping. */
  readonly #slots: Slots = { onFree: undefined, owner: undefined };

  static {
    slotsOfObject = (object) => object.#slots;
  }

  constructor() {
    construction.initialize(this, new.target);
  }
}

export function slotsOf(object: EngineObject): Slots {
  return slotsOfObject(object);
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
  const slots = slotsOf(object);
  if (slots.onFree) slots.onFree.push(listener);
  else {
    slots.onFree = [listener];
    host().watch(object);
  }
  return () => {
    const at = slots.onFree?.lastIndexOf(listener) ?? -1;
    if (at >= 0) slots.onFree?.splice(at, 1);
  };
}

/** For hosts: the object is gone, and `isAlive` already says so. */
export function reportFreed(object: EngineObject): void {
  const slots = slotsOf(object);
  const listeners = slots.onFree;
  slots.onFree = slots.owner = undefined;
  if (listeners) for (const listener of listeners) runCallback(listener, []);
}
