// Thousands of nodes do not stay in the CPU's cache from one frame to the next, so their handlers mostly wait for memory.
import { host } from "../host.js";
import type { Slot } from "./call-order.js";

/** How many handlers are prepared at a time. */
export const STRETCH = 64;
/** The nodes of fewer handlers fit the cache. */
const FEWEST_HANDLERS = 1000;
/** A handler with fewer engine calls is so short that the CPU reaches the next node by itself. */
const FEWEST_CALLS_EACH = 4;

const handles: unknown[] = [];

/** Brings the stretch that starts at `from` into the cache. `engineCalls` is how many all the handlers made last time. */
export function lookAhead(slots: readonly Slot[], from: number, engineCalls: number): void {
  if (slots.length < FEWEST_HANDLERS) return;
  const end = Math.min(from + STRETCH, slots.length);
  let count = 0;
  for (let at = from; at < end; at++) {
    const { isDue, handler, node } = slots[at];
    // It is always a function. Asking is what reads it.
    if (isDue && typeof handler === "function") handles[count++] = node["~handle"];
  }
  if (engineCalls >= slots.length * FEWEST_CALLS_EACH) host().prefetch?.(handles, count);
}
