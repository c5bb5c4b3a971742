import { isPlainObject } from "../../common/plain.js";
import { isSignal } from "../../reactive/index.js";

const DEPTH = 4;
const WIDTH = 16;

/** What tells one use of a component from its siblings: the plain data in its props, as it is now. */
export function signatureOf(value: unknown, depth = DEPTH): string {
  if (typeof value === "function" || depth === 0) return "?";
  if (typeof value !== "object" || value === null) return String(value);
  try {
    if (isSignal(value)) return signatureOf(value.peek(), depth - 1);
    if (!Array.isArray(value) && !isPlainObject(value)) return "?";
    const entries = Object.entries(Array.isArray(value) ? value.slice(0, WIDTH) : value).slice(0, WIDTH);
    return `(${entries.map(([key, item]) => `${key}:${signatureOf(item, depth - 1)}`).join()})`;
  } catch {
    // A getter or a computed signal that throws is reported where it is really used.
    return "?";
  }
}
