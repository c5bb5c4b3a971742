// What a tween does, as data. The engine's Tween cannot be edited once built, so this is what gets edited.
import { toNumbers } from "./parts.js";
import type { Curve } from "./curve.js";
import type { Goal, Slot } from "./slot.js";

/** One slot on its way to one value. */
export interface Track extends Goal, Curve {
  readonly seconds: number;
  delay: number;
  from?: unknown;
}

/** Tracks that run together, a wait, or a call. */
export interface Step {
  readonly tracks: readonly Track[];
  /** The least that the step lasts. */
  readonly wait: number;
  readonly call?: () => unknown;
}

export function tracksTo(goals: readonly Goal[], seconds: number): Track[] {
  return goals.map(({ slot, value }) => ({ slot, value, seconds, delay: 0 }));
}

export const waitStep = (wait: number): Step => ({ tracks: [], wait });

export function lengthOf({ tracks, wait }: Step): number {
  return tracks.reduce((longest, track) => Math.max(longest, track.delay + track.seconds), wait);
}

export function totalLength(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => sum + lengthOf(step), 0);
}

export function trackCount(steps: readonly Step[]): number {
  return steps.reduce((count, step) => count + step.tracks.length, 0);
}

export function tracksOf(steps: readonly Step[]): Track[] {
  return steps.length === 1 ? [...steps[0].tracks] : steps.flatMap((step) => step.tracks);
}

/** Gives each start value to the first of `tracks` that animates its slot. */
export function startFrom(tracks: readonly Track[], starts: readonly Goal[]): void {
  for (const { slot, value } of starts) {
    const track = tracks.find((candidate) => candidate.slot.equals(slot));
    if (!track) throw new TypeError(`from: this tween does not animate "${slot.path}".`);
    track.from = value;
  }
}

/** What is left of a track when `taken` are no longer its own: a position without its x still has its y. */
function remainsOf(track: Track, taken: readonly Slot[]): Track[] {
  const isTaken = (slot: Slot): boolean => taken.some((other) => other.overlaps(slot));
  if (!isTaken(track.slot)) return [track];
  const part = (value: unknown, at: number): unknown =>
    value === undefined ? undefined : toNumbers(track.slot.type, value)[at];
  return track.slot
    .split()
    .map((slot, at) => ({ ...track, slot, value: part(track.value, at), from: part(track.from, at) }))
    .filter(({ slot }) => !isTaken(slot));
}

/** The same steps, as long as before, leaving `taken` alone. */
export function without(steps: readonly Step[], taken: readonly Slot[]): Step[] {
  return steps.map((step) => ({
    ...step,
    wait: lengthOf(step),
    tracks: step.tracks.flatMap((track) => remainsOf(track, taken)),
  }));
}
