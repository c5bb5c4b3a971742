import { application } from "./application.js";

export type ErrorListener = (error: Error) => void;

/**
 * Listens for errors that have no caller to catch them: those of handlers, bindings and effects.
 * While nobody listens they go to the console. Returns a function that stops listening.
 */
export function onError(listener: ErrorListener): () => void {
  application.errorListeners.add(listener);
  return () => void application.errorListeners.delete(listener);
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Hands on an error that must not unwind any further, so that the game goes on. */
export function reportError(thrown: unknown): void {
  const error = toError(thrown);
  const listeners = [...application.errorListeners];
  if (listeners.length === 0) console.error(error);
  for (const listener of listeners) {
    try {
      listener(error);
    } catch (listenerError) {
      console.error(error, listenerError);
    }
  }
}

/** Tells of something that was skipped or repaired. */
export function warn(message: string): void {
  console.warn(`gdview: ${message}`);
}
