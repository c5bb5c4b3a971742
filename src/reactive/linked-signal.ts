import { Signal } from "@preact/signals-core";

/** A writable signal whose value lives elsewhere. `get` must read signals, so that it can be followed. */
export class LinkedSignal<T> extends Signal<T> {
  readonly #get: () => T;
  readonly #set: (value: T) => void;

  constructor(get: () => T, set: (value: T) => void) {
    super();
    this.#get = get;
    this.#set = set;
  }

  override get value(): T {
    return this.#get();
  }

  override set value(value: T) {
    this.#set(value);
  }
}
