import { reportError } from "../../common/report.js";
import { bridge } from "../../godot/hosts/native/index.js";

interface Timer {
  readonly run: () => void;
  readonly interval: number | undefined;
  dueAt: number;
}

/** `setTimeout` and its family, which QuickJS lacks. They count real time, and fire between frames. */
export class Timers {
  readonly #timers = new Map<number, Timer>();
  #lastId = 0;

  get globals(): Record<string, unknown> {
    const clear = (id: number): void => void this.#timers.delete(id);
    return {
      setTimeout: this.#adder(false),
      setInterval: this.#adder(true),
      clearTimeout: clear,
      clearInterval: clear,
    };
  }

  #adder(repeats: boolean): (handler: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) => number {
    return (handler, delay, ...args) => {
      if (typeof handler !== "function") throw new TypeError("A timer needs a function to call.");
      const wait = Math.max(Number(delay) || 0, 0);
      const timer = { run: () => handler(...args), interval: repeats ? wait : undefined, dueAt: now() + wait };
      this.#timers.set(++this.#lastId, timer);
      return this.#lastId;
    };
  }

  runDue(): void {
    if (this.#timers.size === 0) return;
    const time = now();
    const due = [...this.#timers].filter(([, { dueAt }]) => dueAt <= time).sort(([, a], [, b]) => a.dueAt - b.dueAt);
    for (const [id, timer] of due) {
      if (!this.#timers.has(id)) continue;
      if (timer.interval === undefined) this.#timers.delete(id);
      else timer.dueAt = Math.max(timer.dueAt + timer.interval, time);
      try {
        timer.run();
      } catch (error) {
        reportError(error);
      }
      bridge().runJobs();
    }
  }
}

const now = (): number => globalThis.performance.now();
