import { type Bindable, type Scope, follow, isSource, toSignal, untracked } from "../../reactive/index.js";

const pending = /* @__PURE__ */ new WeakMap<object, (() => void)[]>();

/**
 * Follows a source like any binding, and can also be made to catch up at once. Bindings wait for the end of a handler,
 * but `pitch.value = 0.6; sound.playSound()` must play the new pitch.
 */
export function bindPromptly<T>(owner: object, scope: Scope, value: Bindable<T>, write: (value: T) => void): void {
  if (!isSource(value)) return write(value as T);
  const signal = toSignal<T>(value);
  let written: { value: T } | undefined;
  const update = (): void => {
    const next = signal.value;
    if (written && Object.is(written.value, next)) return;
    written = { value: next };
    untracked(() => write(next));
  };
  follow(scope, update);
  pending.set(owner, [...(pending.get(owner) ?? []), () => scope.isActive && update()]);
}

export function catchUp(owner: object): void {
  untracked(() => pending.get(owner)?.forEach((update) => update()));
}
