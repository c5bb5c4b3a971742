import { describe } from "../common/describe.js";
import { Refusal, reportDropped } from "./dropped.js";
import { DEFAULT_RATE, SERVER } from "./limits.js";

/** Something that peers send to, with the number of messages a second that it takes from each. */
export interface Limited {
  readonly subject: string;
  /** Without one the default holds, for clients only. */
  readonly rate: number | undefined;
}

interface Allowance {
  left: number;
  filledAt: number;
  reportedAt: number;
}

export function assertRate(rate: unknown, owner: string): void {
  if (rate === undefined || (typeof rate === "number" && rate > 0)) return;
  throw new RangeError(`${owner}: rate is a number of messages a second, above 0, not ${describe(rate)}.`);
}

/** How much each peer may still send. A second's worth may come at once. */
export class Rates {
  readonly #byPeer = new Map<number, WeakMap<Limited, Allowance>>();

  /** Counts a message. A flood is reported once a second. */
  admits(peer: number, target: Limited, now: number): boolean {
    const rate = target.rate ?? (peer === SERVER ? Infinity : DEFAULT_RATE);
    if (rate === Infinity) return true;
    const most = Math.max(1, rate);
    let allowances = this.#byPeer.get(peer);
    if (!allowances) this.#byPeer.set(peer, (allowances = new WeakMap()));
    let allowance = allowances.get(target);
    if (!allowance) allowances.set(target, (allowance = { left: most, filledAt: now, reportedAt: -Infinity }));
    allowance.left = Math.min(most, allowance.left + (now - allowance.filledAt) * rate);
    allowance.filledAt = now;
    if (allowance.left >= 1) return (allowance.left--, true);
    if (now - allowance.reportedAt < 1) return false;
    allowance.reportedAt = now;
    reportDropped(target.subject, peer, new Refusal("rate", `that peer sends more than ${rate} a second.`));
    return false;
  }

  forget(peer: number): void {
    this.#byPeer.delete(peer);
  }
}
