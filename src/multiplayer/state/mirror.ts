import { seal } from "../data.js";
import { Refusal } from "../dropped.js";
import { LARGEST_CLIENT_STATE, SERVER, largestValueOf } from "../limits.js";
import { applyEdits, unreadable } from "./changes.js";
import { nextNumber } from "./packets.js";

interface Held {
  readonly key: string;
  readonly value: unknown;
  readonly size: number;
}

const SECONDS_BETWEEN_REQUESTS = 2;
/** What holding a value costs, beside its key and its data. */
const OVERHEAD = 64;

/** All that one peer has published. A value waits here for a node that does not exist yet, such as a row's. */
export class Mirror {
  readonly #peer: number;
  readonly #byId = new Map<unknown, Held>();
  readonly #byKey = new Map<string, Held>();
  #size = 0;
  /** That of the last packet. Undefined after a loss, until the peer has sent everything again. */
  #number: number | undefined;
  #askedAt = -Infinity;

  constructor(peer: number) {
    this.#peer = peer;
  }

  get(key: string): Held | undefined {
    return this.#byKey.get(key);
  }

  lose(): void {
    this.#number = undefined;
  }

  /** Whether it is time to ask the peer for everything. */
  shouldAsk(now: number): boolean {
    if (this.#number !== undefined || now - this.#askedAt < SECONDS_BETWEEN_REQUESTS) return false;
    this.#askedAt = now;
    return true;
  }

  /** Takes a packet's entries, and gives the keys whose values have changed. */
  take(isWhole: boolean, number: number, entries: unknown): string[] {
    const isNext = this.#number !== undefined && number === nextNumber(this.#number);
    this.lose();
    if (!isWhole && !isNext) return [];
    if (isWhole) for (const id of [...this.#byId.keys()]) this.#remove(id);
    if (!Array.isArray(entries) || !entries.every(Array.isArray)) throw unreadable();
    // Each entry costs a pass over its value, so a packet must not name one many times.
    if (new Set(entries.map(([id]) => id)).size < entries.length) throw unreadable();
    const keys = entries.flatMap((entry) => this.#apply(entry) ?? []);
    this.#number = number;
    return keys;
  }

  #apply([id, edits, newKey]: unknown[]): string | undefined {
    const before = this.#remove(id);
    if (edits === undefined) return undefined;
    const key = newKey ?? before?.key;
    if (typeof id !== "number" || typeof key !== "string" || this.#byKey.has(key)) throw unreadable();
    const value = applyEdits(before?.value, edits);
    const held = { key, value, size: OVERHEAD + key.length + seal(value, largestValueOf(this.#peer)) };
    if (this.#peer !== SERVER && this.#size + held.size > LARGEST_CLIENT_STATE)
      throw new Refusal("size", `a client's state holds at most ${LARGEST_CLIENT_STATE} bytes in all.`);
    this.#size += held.size;
    this.#byId.set(id, held);
    this.#byKey.set(key, held);
    return key;
  }

  #remove(id: unknown): Held | undefined {
    const held = this.#byId.get(id);
    if (!held) return undefined;
    this.#byId.delete(id);
    this.#byKey.delete(held.key);
    this.#size -= held.size;
    return held;
  }
}
