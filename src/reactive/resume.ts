// JavaScript cannot tell whose an async function is after an await. But the promise queue is first in, first out: all
// that follows from one resumption stays between a job queued just before it and one queued just after, turn by turn.
// What runs inside that lane is taken for the owner's, and what runs outside it is nobody's. So is a job in the lane that
// is known to be another's: see `continuations.ts`.
import { countWait, finishedCount, mayHoldAnothersWait } from "./coroutines.js";
import { actAs, isUnattributed, runningOwner } from "./owner.js";
import type { Scope } from "./scope.js";

/** How many turns a lane lasts. Returning from an async function takes 1 to 3. */
const TURNS = 12;

interface Lane {
  readonly owner: Scope | undefined;
  /** The claims made in it. A plain promise that its code resolves may have brought another's function in. */
  readonly guesses: { readonly claim: Claim; readonly turn: number }[];
  readonly finishedBefore: number;
  turn: number;
  /** Whether the job that is running goes on from the code of another owner. */
  isForeign: boolean;
}

let lane: Lane | undefined;
const due: [Claim, () => void][] = [];
let isResuming = false;

async function openEachTurn(own: Lane): Promise<void> {
  for (let left = TURNS; left > 0; left--) {
    await undefined;
    lane = own;
    own.turn++;
    own.isForeign = false;
  }
}

/**
 * The owner's function is over once it stands at a wait or has finished, so a wait of a later turn may be another's.
 * The first turn is always the owner's own.
 */
function decideGuesses({ owner, guesses, finishedBefore }: Lane): void {
  const waited = guesses.find(({ claim }) => claim.isAwaited)?.turn ?? TURNS;
  const lastSureTurn = finishedCount(owner) > finishedBefore ? 1 : waited;
  const isDoubtful = guesses.length > 0 && mayHoldAnothersWait(owner);
  for (const { claim, turn } of guesses) claim.decide(!isDoubtful || turn <= lastSureTurn);
}

async function resumeAll(): Promise<void> {
  // What the frame has queued already goes first.
  for (let left = TURNS; left > 0; left--) await undefined;
  while (due.length > 0) {
    for (const [claim, resume] of due.splice(0)) {
      const own: Lane = {
        owner: claim.owner,
        guesses: [],
        finishedBefore: finishedCount(claim.owner),
        turn: 0,
        isForeign: false,
      };
      void openEachTurn(own);
      actAs(own.owner, resume, false);
      for (let left = TURNS; left > 0; left--) {
        await undefined;
        lane = undefined;
      }
      claim.stopWaiting();
      decideGuesses(own);
    }
  }
  isResuming = false;
}

/** The owner of the running code, or inside a lane the one that it probably has. */
export function likelyOwner(): Scope | undefined {
  if (!lane || !isUnattributed()) return runningOwner();
  return lane.isForeign ? undefined : lane.owner;
}

/** Tells that the promise job which begins now goes on from code for which `likelyOwner` gave `owner`. */
export function continueAs(owner: Scope | undefined): void {
  // The owner around it may stand in, since it cannot end without it.
  if (lane) lane.isForeign = owner?.endsWith(lane.owner) !== true;
}

/** Remembers whose code began to wait for something, so that it can go on as that owner's. */
export class Claim {
  owner = likelyOwner();
  #waits = 0;
  #onDecided: (() => void)[] | undefined;

  constructor() {
    if (!lane || !this.owner || !isUnattributed()) return;
    this.#onDecided = [];
    lane.guesses.push({ claim: this, turn: lane.turn });
  }

  get isAwaited(): boolean {
    return this.#waits > 0;
  }

  /** Calls `listener` once `owner` is final: now, or when the lane that it was guessed from closes. */
  whenDecided(listener: () => void): void {
    if (this.#onDecided) this.#onDecided.push(listener);
    else listener();
  }

  /** Notes that a function stands at this wait. */
  startWaiting(): void {
    this.#waits++;
    countWait(this.owner, 1);
  }

  stopWaiting(): void {
    for (; this.#waits > 0; this.#waits--) countWait(this.owner, -1);
  }

  /** Calls `settle`, which settles a promise, in a lane of its own. */
  resume(settle: () => void): void {
    due.push([this, settle]);
    if (isResuming) return;
    isResuming = true;
    void resumeAll();
  }

  decide(keepsOwner: boolean): void {
    if (!keepsOwner) {
      const waits = this.#waits;
      this.stopWaiting();
      this.owner = undefined;
      for (let left = waits; left > 0; left--) this.startWaiting();
    }
    const listeners = this.#onDecided ?? [];
    this.#onDecided = undefined;
    for (const listener of listeners) listener();
  }
}
