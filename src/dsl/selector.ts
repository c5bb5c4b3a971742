import { effect, signal, type Signal } from "@preact/signals-core";
import { describe } from "../common/describe.js";
import { isSource, toSignal, untracked, type Source } from "../reactive/index.js";

const FAILED = Symbol("the source threw");

/**
 * Tells whether a key is the selected one. A change wakes only the readers whose answer changed, however many others
 * there are. Keys are compared as a `Map` compares them.
 *
 * ```ts
 * const isSelected = selector(selectedId);
 * ForEach(items, (item) => Label$().modulate(() => (isSelected(item.value.id) ? "gold" : "white")));
 * ```
 */
export function selector<T>(selected: Source<T>): (key: T) => boolean {
  if (!isSource(selected)) throw new TypeError(`selector needs a signal or a function, not ${describe(selected)}.`);
  const source = toSignal<T>(selected);
  /** One for each key that something follows. The source is followed only while there are any, so nothing owns this. */
  const bells = new Map<unknown, Signal<number>>();
  let stop: (() => void) | undefined;
  let rings = 0;

  function ring(bell: Signal<number> | undefined): void {
    if (bell) bell.value = ++rings;
  }

  function current(): unknown {
    try {
      return source.value;
    } catch {
      return FAILED; // Each reader meets the error itself, and reports it with its own view.
    }
  }

  function followSource(): () => void {
    let last = untracked(current);
    return effect(() => {
      const [before, now] = [last, (last = current())];
      if (before === now) return;
      if (before === FAILED || now === FAILED) return bells.forEach(ring);
      ring(bells.get(before));
      ring(bells.get(now));
    });
  }

  function createBell(key: T): Signal<number> {
    const bell: Signal<number> = signal(0, {
      watched() {
        if (!bells.has(key)) bells.set(key, bell);
        stop ??= followSource();
      },
      unwatched() {
        if (bells.get(key) === bell) bells.delete(key);
        // A computed that nobody follows any more must not trust its cached answer.
        ring(bell);
        if (bells.size > 0) return;
        stop?.();
        stop = undefined;
      },
    });
    return bell;
  }

  return (key) => {
    const bell = bells.get(key) ?? createBell(key);
    void bell.value;
    const value = bells.get(key) === bell ? source.peek() : source.value;
    return value === key || Object.is(value, key);
  };
}
