import { reportError, toError } from "../common/report.js";
import { batch, connectorOf, startAs, untracked, withScope, type Scope } from "../reactive/index.js";

export type Callback = (...args: never[]) => unknown;

/** What the engine is in the middle of when it calls a function. */
export type Moment =
  /** Between frames' steps: nodes may be added, moved and freed. */
  | "quiet"
  /** Emitting a signal: the emitter is on the stack, and so may anything else be. */
  | "signal"
  /** Walking the tree or flushing physics queries: it refuses changes to the tree. */
  | "locked";

/** Runs code that the engine set off as one batch, outside whatever scope or effect made the engine call. */
function isolated(work: () => unknown): unknown {
  return batch(() => untracked(() => withScope(undefined, work)));
}

const moments = new WeakMap<Callback, Moment>();

/** Work that waits for a quiet moment. Engine calls look at it on return. */
export const waiting: (() => void)[] = [];
let busy = 0;
let signalling = 0;
let locked = 0;
let round = 0;
let requestQuietMoment = (): void => {};

export function setQuietMomentSource(request: () => void): void {
  requestQuietMoment = request;
}

/** Notes when the engine calls a function. Its result is then of no interest to the engine. */
export function calledAt<F extends Callback>(moment: Moment, callback: F): F {
  if (moment !== "signal" || !moments.has(callback)) moments.set(callback, moment);
  return callback;
}

function raise(owner: Scope | undefined, error: unknown): void {
  if (owner) owner.raise(toError(error));
  else reportError(error);
}

let guard: (callback: Callback) => boolean = () => true;

export function setOutermostGuard(admit: (callback: Callback) => boolean): void {
  guard = admit;
}

/** Whether a function may run that the engine calls outside all others, as it does the deferred ones. */
export function admitsOutermost(callback: Callback): boolean {
  if (moments.get(callback) === "quiet") return true;
  // The guard calls the engine, which may be emitting. Waiting work must not run when that call returns.
  busy++;
  try {
    return guard(callback);
  } finally {
    busy--;
  }
}

/** For hosts: runs a function that the engine calls. Nothing it throws unwinds through the engine. */
export function runCallback(callback: Callback, args: unknown[]): unknown {
  const moment = moments.get(callback);
  const busyStep = moment === "quiet" ? 0 : 1;
  const lockedStep = moment === "locked" ? 1 : 0;
  busy += busyStep;
  signalling += busyStep;
  locked += lockedStep;
  const owner = connectorOf(callback);
  try {
    const call = (): unknown => startAs(owner, () => callback(...(args as never[])), false);
    const result = moment === "quiet" ? call() : isolated(call);
    if (result instanceof Promise) result.catch((error: unknown) => raise(owner, error));
    else if (moment === undefined) return result;
  } catch (error) {
    raise(owner, error);
  } finally {
    busy -= busyStep;
    signalling -= busyStep;
    locked -= lockedStep;
  }
  return undefined;
}

export function isQuiet(): boolean {
  return busy === 0;
}

/** Whether the engine is in the middle of a call to us, and so may be using any object. */
export function isInCallback(): boolean {
  return signalling > 0;
}

export function isTreeLocked(): boolean {
  return locked > 0;
}

/** Runs the work that waits, if this is a quiet moment. */
export function settle(): void {
  if (busy > 0) return;
  for (; waiting.length > 0; round++) {
    busy++;
    for (const work of waiting.splice(0)) {
      try {
        isolated(work);
      } catch (error) {
        reportError(error);
      }
    }
    busy--;
  }
  round = 0;
}

/** How many times in a row waiting work has led to more of it. */
export function settlingRound(): number {
  return round;
}

/** Runs `work` with every other change to the tree held back until it is done. */
export function exclusively<T>(work: () => T): T {
  busy++;
  try {
    return work();
  } finally {
    busy--;
    settle();
  }
}

/**
 * Runs `work` at the first moment when nodes may be added, moved and freed: now, or when the engine call that led here
 * returns, or later in this frame.
 */
export function whenQuiet(work: () => void): void {
  if (busy === 0 && waiting.length === 0) return exclusively(work);
  waiting.push(work);
  if (busy === 0) settle();
  else requestQuietMoment();
}
