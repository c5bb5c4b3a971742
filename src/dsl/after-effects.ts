import { effect, signal, untracked } from "@preact/signals-core";

/** Runs `work` once, when the effects that are already due have run. */
export function afterEffects(work: () => void): void {
  const isDue = signal(false);
  const stop = effect(() => {
    if (!isDue.value) return;
    stop();
    untracked(work);
  });
  isDue.value = true;
}
