// How regions let nodes animate in and out. The animations themselves come from the `enter` and `exit` modifiers.
import { NodeScope } from "../object-scope.js";
import type { Run } from "../run.js";
import { withdraw } from "./withdraw.js";

/** The animations of a node that is a root of a row or branch. */
export interface Presence {
  /** From `leave` until `arrive`. A region further out leaves such a node alone. */
  readonly isAway: boolean;
  /** Whether the exit is still playing. */
  readonly isLeaving: boolean;
  /** The node has just been shown, or is wanted again before its exit has ended. */
  arrive(): void;
  /** `onGone` is called when the exit ends, in whatever way, unless `arrive` comes first. */
  leave(onGone: () => void): void;
}

function presencesIn(run: Run, found?: Presence[]): Presence[] | undefined {
  for (let entry = run.first; entry; entry = entry.nextEntry) {
    if (!(entry instanceof NodeScope)) found = presencesIn(entry, found);
    else if (entry.presence && !entry.presence.isAway && !entry.ended) (found ??= []).push(entry.presence);
  }
  return found;
}

/** Plays the entrances of a run that has just been built. */
export function welcome(run: Run): void {
  presencesIn(run)?.forEach((presence) => presence.arrive());
}

/** The nodes that one row or branch has sent away. */
export class Departure {
  readonly #presences: readonly Presence[];
  readonly #rejoin: (() => void) | undefined;

  private constructor(run: Run, presences: readonly Presence[]) {
    this.#presences = presences;
    this.#rejoin = this.isUnderWay ? withdraw(run) : undefined;
  }

  /** Starts the exits in a run. Undefined if nothing in it is animated. */
  static of(run: Run, onGone: () => void): Departure | undefined {
    const presences = presencesIn(run);
    presences?.forEach((presence) => presence.leave(onGone));
    return presences && new Departure(run, presences);
  }

  get isUnderWay(): boolean {
    return this.#presences.some((presence) => presence.isLeaving);
  }

  /** Has the nodes collide again, and puts them back in their groups. It comes before their bindings catch up. */
  rejoin(): void {
    this.#rejoin?.();
  }

  reverse(): void {
    this.rejoin();
    for (const presence of this.#presences) presence.arrive();
  }
}
