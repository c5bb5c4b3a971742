import { Computed, Signal, computed, signal, type ReadonlySignal } from "@preact/signals-core";

/** A signal whose type is inferred from `value` alone. A function's own `valueOf` would otherwise make it `Object`. */
type SignalOf<T> = ReadonlySignal<NoInfer<T>> & { readonly value: T };

/** Something to follow: a signal, or a function that reads signals. */
export type Source<T> = SignalOf<T> | (() => T);

/** A fixed value, or a source of values. */
export type Bindable<T> = T | Source<T>;

/** A writable signal: `const hp = state(100)`, then `hp.value -= 10`. */
export function state<T>(initial: T): Signal<T>;
export function state<T = undefined>(): Signal<T | undefined>;
export function state<T>(initial?: T): Signal<T | undefined> {
  return signal(initial);
}

// V8 runs `super.value` several times slower than a call of the accessor.
const plainValue = Object.getOwnPropertyDescriptor(Signal.prototype, "value") as Required<PropertyDescriptor>;
const { get: getValue, set: setValue } = plainValue;

/** A signal that users read and only the library sets, such as a row's item. */
export class ManagedSignal<T> extends Signal<T> {
  override get value(): T {
    return getValue.call(this);
  }

  override set value(_: T) {
    throw new TypeError("This signal is read-only. Change the state that it comes from.");
  }

  update(value: T): void {
    setValue.call(this, value);
  }
}

export function isSignal(value: unknown): value is ReadonlySignal<unknown> {
  return value instanceof Signal;
}

export function isSource(value: unknown): value is Source<unknown> {
  return typeof value === "function" || value instanceof Signal;
}

export function isWritable(value: unknown): value is Signal<unknown> {
  return value instanceof Signal && !(value instanceof Computed) && !(value instanceof ManagedSignal);
}

/** The current value of a value, signal or function. Inside an effect or a binding it is followed. */
export function read<T>(bindable: Bindable<T>): T {
  if (typeof bindable === "function") return (bindable as () => T)();
  return bindable instanceof Signal ? (bindable.value as T) : (bindable as T);
}

/** A signal for a value, signal or function. */
export function toSignal<T>(bindable: Bindable<T>): ReadonlySignal<T> {
  return bindable instanceof Signal ? (bindable as ReadonlySignal<T>) : computed(() => read(bindable));
}
