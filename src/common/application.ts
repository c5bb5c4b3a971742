/** What belongs to the game as a whole. It stands above every scope, so it hears the errors that no scope catches. */
class Application {
  readonly errorListeners = new Set<(error: Error) => void>();
  readonly #parts = new Map<() => unknown, unknown>();

  /** One feature's share, such as its services or its autoloads. `make` names the part, and makes it on first use. */
  part<T>(make: () => T): T {
    if (!this.#parts.has(make)) this.#parts.set(make, make());
    return this.#parts.get(make) as T;
  }
}

export const application = /* @__PURE__ */ new Application();
