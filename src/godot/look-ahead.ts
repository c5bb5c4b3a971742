// Thousands of nodes do not stay in the CPU's cache, so work on each in turn mostly waits for memory. These bring the next
// stretch of them there together. Only speed depends on it.
import type { EngineObject } from "./engine-object.js";
import type { Slot } from "./frames/call-order.js";
import { host } from "./host.js";

/** Call either function at every multiple of this. */
export const STRETCH = 64;
/** Fewer nodes fit the cache. */
const FEWEST_NODES = 1000;
/** A handler with fewer engine calls is so short that the CPU reaches the next node by itself. */
const FEWEST_CALLS_EACH = 4;

const handles: unknown[] = [];

/** On the other hosts the wait is for their interpreter, and this would add to it. */
const isWorthIt = (nodes: number): boolean => nodes >= FEWEST_NODES && host().prefetch !== undefined;

/** `engineCalls` is how many all the handlers made last time. */
export function prepareHandlers(slots: readonly Slot[], from: number, engineCalls: number): void {
  if (!isWorthIt(slots.length)) return;
  const end = Math.min(from + STRETCH, slots.length);
  let count = 0;
  for (let at = from; at < end; at++) {
    const { isDue, handler, node } = slots[at];
    // It is always a function. Asking is what reads it.
    if (isDue && typeof handler === "function") handles[count++] = node["~handle"];
  }
  if (engineCalls >= slots.length * FEWEST_CALLS_EACH) host().prefetch?.(handles, count);
}

/** For the nodes that are about to be given a parent. */
export function prepareChildren(
  children: readonly { readonly object: EngineObject; readonly isAttached: boolean }[],
  from: number,
): void {
  if (!isWorthIt(children.length)) return;
  const end = Math.min(from + STRETCH, children.length);
  let count = 0;
  for (let at = from; at < end; at++) if (!children[at].isAttached) handles[count++] = children[at].object["~handle"];
  host().prefetch?.(handles, count);
}
