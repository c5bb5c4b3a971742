import { setImmediate } from "node:timers";
import { describe } from "../common/describe.js";
import { onError } from "../common/report.js";

/** Runs one frame. An engine that runs its own frames returns a promise for the next. */
export type Step = () => void | Promise<void>;

const MOST_MESSAGES = 10;

/** Taken now, before a test can install fake timers. */
const realSetImmediate = setImmediate;
const settle = (): Promise<void> => new Promise((resolve) => realSetImmediate(resolve));

export function throwAll(errors: Error[]): void {
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const messages = [...new Set(errors.map((error) => error.message))];
  throw new AggregateError(errors, messages.slice(0, MOST_MESSAGES).join("\n"));
}

/** Steps the engine for one app, and turns the errors reported meanwhile into rejections. */
export class FrameRunner {
  readonly #step: Step;
  readonly #errors: Error[] = [];
  readonly #stopListening = onError((error) => this.#errors.push(error));
  #isClosed = false;

  constructor(step: Step) {
    this.#step = step;
  }

  async frames(count: number): Promise<void> {
    if (!Number.isInteger(count) || count < 0) {
      throw new RangeError(`A number of frames must be a whole number, 0 or more, not ${describe(count)}.`);
    }
    // Work that the test has already queued belongs before the first frame.
    await settle();
    throwAll(this.takeErrors());
    for (let left = count; left > 0; left--) {
      this.checkOpen();
      await this.#step();
      await settle();
      throwAll(this.takeErrors());
    }
  }

  takeErrors(): Error[] {
    return this.#errors.splice(0);
  }

  checkOpen(): void {
    if (this.#isClosed) throw new Error("This app has been unmounted, by unmount() or by a later render().");
  }

  close(): void {
    this.#isClosed = true;
    this.#stopListening();
  }
}
