/** What belongs to the game as a whole. It stands above every scope, so it hears the errors that no scope catches. */
class Application {
  readonly errorListeners = new Set<(error: Error) => void>();
  readonly #parts = new Map<() => unknown, unknown>();
  readonly #lasting = new Set<() => unknown>();
  readonly #restartListeners = new Set<() => void>();

  /** One feature's share, such as its services or its autoloads. `make` names the part, and makes it on first use. */
  part<T>(make: () => T): T {
    if (!this.#parts.has(make)) this.#parts.set(make, make());
    return this.#parts.get(make) as T;
  }

  /** A part that has nothing of the engine, and so outlives a restart. */
  lastingPart<T>(make: () => T): T {
    this.#lasting.add(make);
    return this.part(make);
  }

  /** For what holds an engine object or a connection outside any part. It is called once. Returns its removal. */
  onRestart(forget: () => void): () => void {
    this.#restartListeners.add(forget);
    return () => void this.#restartListeners.delete(forget);
  }

  /** The test kit gives each Godot project a fresh engine. It calls this just before the old one goes. */
  restart(): void {
    for (const forget of this.#restartListeners) {
      this.#restartListeners.delete(forget);
      forget();
    }
    for (const make of this.#parts.keys()) if (!this.#lasting.has(make)) this.#parts.delete(make);
  }
}

export const application = /* @__PURE__ */ new Application();
