/** As much of `AbortSignal` as work needs to stop itself, for JavaScript engines that have none. */
class PlainAbortSignal {
  aborted = false;
  reason: Error | undefined;
  onabort: (() => void) | null = null;
  readonly #listeners = new Set<() => void>();

  addEventListener(_type: "abort", listener: () => void): void {
    this.#listeners.add(listener);
  }

  removeEventListener(_type: "abort", listener: () => void): void {
    this.#listeners.delete(listener);
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }

  abort(): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = Object.assign(new Error("The work was aborted."), { name: "AbortError" });
    for (const listener of [this.onabort, ...this.#listeners]) listener?.();
  }
}

export function createAbortController(): { readonly signal: AbortSignal; abort(): void } {
  const { AbortController: Native } = globalThis as Partial<typeof globalThis>;
  if (Native) return new Native();
  const signal = new PlainAbortSignal();
  return { signal: signal as unknown as AbortSignal, abort: () => signal.abort() };
}
