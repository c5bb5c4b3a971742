import { application } from "./application.js";

export type ErrorListener = (error: Error) => void;

/**
 * Listens for errors that have no caller to catch them: those of handlers, bindings and effects.
 * While nobody listens they go to the console, which counts repeats. Returns a function that stops listening.
 */
export function onError(listener: ErrorListener): () => void {
  application.errorListeners.add(listener);
  return () => void application.errorListeners.delete(listener);
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

interface Repeats {
  count: number;
  lastSeen: number;
  readonly printed: Set<string>;
}

/** An error that has stayed away this long is news again. */
const QUIET_MILLISECONDS = 5000;
/** Messages that differ only in their numbers may be one error that prints a position, or a few different ones. */
const MOST_WORDINGS = 3;
const MOST_REMEMBERED = 500;

const repeatsByKind = (): Map<string, Repeats> => new Map();

/** Prints an error. One that keeps coming is printed once, and then only counted: at 10 times, 100 times and so on. */
export function logError(error: Error, ...more: unknown[]): void {
  const known = application.part(repeatsByKind);
  const message = String(error.message);
  const kind = message.replace(/-?\d[\d.e+-]*/g, "#");
  const now = Date.now();
  let repeats = known.get(kind);
  if (!repeats || now - repeats.lastSeen > QUIET_MILLISECONDS) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(kind, (repeats = { count: 0, lastSeen: now, printed: new Set() }));
  }
  repeats.lastSeen = now;
  repeats.count++;
  if (repeats.printed.size < MOST_WORDINGS && !repeats.printed.has(message)) {
    repeats.printed.add(message);
    console.error(error, ...more);
  } else if (/^10+$/.test(String(repeats.count)))
    warn(`this error has now happened ${repeats.count} times: ${message}`);
}

/** Hands on an error that must not unwind any further, so that the game goes on. */
export function reportError(thrown: unknown): void {
  const error = toError(thrown);
  const listeners = [...application.errorListeners];
  if (listeners.length === 0) logError(error);
  for (const listener of listeners) {
    try {
      listener(error);
    } catch (listenerError) {
      logError(error, listenerError);
    }
  }
}

/** Tells of something that was skipped or repaired. */
export function warn(message: string): void {
  console.warn(`gdview: ${message}`);
}
