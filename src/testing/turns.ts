// One app is open at a time, since there is one engine.
import { reportError } from "../common/report.js";
import type { FrameRunner } from "./frames.js";

let closeCurrent: (() => Error[]) | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Runs `open` once every earlier one has finished. */
export function inTurn<T>(open: () => Promise<T>): Promise<T> {
  const opening = queue.then(open);
  queue = opening.catch(() => {});
  return opening;
}

export function closeCurrentApp(): void {
  // Those errors belong to an earlier test, so they must not fail this one.
  for (const error of closeCurrent?.() ?? []) console.error(error);
}

/** Makes an app the current one. `close` runs its `undos`, the last first, and gives the errors that nobody has taken. */
export function beginApp(runner: FrameRunner): { undos: (() => void)[]; close(): Error[] } {
  const undos: (() => void)[] = [];
  function close(): Error[] {
    if (closeCurrent === close) closeCurrent = undefined;
    for (const undo of undos.splice(0).reverse()) {
      try {
        undo();
      } catch (error) {
        reportError(error);
      }
    }
    runner.close();
    return runner.takeErrors();
  }
  closeCurrent = close;
  return { undos, close };
}
