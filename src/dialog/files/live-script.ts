import { signal, untracked } from "@preact/signals-core";
import { reportError } from "../../common/report.js";

/** A script that is read from its files when it is first needed, and again when they change. */
export class LiveScript<T> {
  /** The runners that are in the middle of it. Idle ones catch up as they start, so that they can be collected. */
  readonly followers = new Set<() => void>();
  readonly #revision = signal({});
  #latest: T | undefined;

  constructor(private readonly read: () => T) {}

  get isRead(): boolean {
    return this.#latest !== undefined;
  }

  /** The last version that had no mistake. A binding that reads it follows it. */
  get current(): T {
    void this.#revision.value;
    return (this.#latest ??= untracked(this.read));
  }

  reload(): void {
    if (!this.isRead) return;
    try {
      this.#latest = this.read();
    } catch (error) {
      return reportError(error);
    }
    for (const follower of [...this.followers]) {
      try {
        follower();
      } catch (error) {
        reportError(error);
      }
    }
    this.#revision.value = {};
  }
}
