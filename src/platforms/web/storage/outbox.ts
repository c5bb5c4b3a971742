// The changes that are not yet in the database, and who waits for them.
import { reportError } from "../../../common/report.js";
import { StorageError } from "../../../saving/index.js";
import { combine, type Change } from "./change.js";
import { isQuotaError, type Database } from "./database.js";
import type { Journal } from "./journal.js";

interface Waiter {
  resolve(): void;
  reject(error: StorageError): void;
}

interface Pending {
  change: Change;
  waiters: Waiter[];
  /** Whether the game has been told that it failed. */
  isReported: boolean;
}

export class Outbox {
  /** Set when the files could not be read, after which nothing may be written over them. */
  blockage: { readonly cause: unknown } | undefined;
  readonly #waiting = new Map<string, Pending>();
  readonly #sending = new Map<string, Pending>();
  readonly #failed = new Map<string, Pending>();
  #isRunning = false;

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly onStored: (change: Change) => void,
  ) {}

  has(name: string): boolean {
    return this.#waiting.has(name) || this.#sending.has(name) || this.#failed.has(name);
  }

  /** `isNoted` tells that the change comes from the journal. */
  add(given: Change, isNoted = false): void {
    const { name } = given;
    const earlier = this.#waiting.get(name) ?? this.#sending.get(name) ?? this.#failed.get(name);
    const joined = combine(earlier?.change, given);
    this.#waiting.set(name, {
      change: isNoted || this.blockage ? joined : this.journal.note(joined),
      waiters: this.#waiting.get(name)?.waiters ?? [],
      // A slider writes the preferences in every frame, which is one failure and not hundreds.
      isReported: given.keys !== undefined && earlier?.isReported === true,
    });
    this.#failed.delete(name);
    void this.#run();
  }

  stored(name: string): Promise<void> {
    if (this.#failed.has(name)) this.#retry();
    const pending = this.#waiting.get(name) ?? this.#sending.get(name);
    return new Promise((resolve, reject) => (pending ? pending.waiters.push({ resolve, reject }) : resolve()));
  }

  #retry(): void {
    for (const [name, pending] of this.#failed) this.#waiting.set(name, pending);
    this.#failed.clear();
    void this.#run();
  }

  async #run(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    // The changes that are made together go together.
    await undefined;
    while (this.#waiting.size > 0) {
      const round = [...this.#waiting.values()];
      for (const pending of round) this.#sending.set(pending.change.name, pending);
      this.#waiting.clear();
      const ofKind = (...kinds: Change["kind"][]): Pending[] =>
        round.filter(({ change }) => kinds.includes(change.kind));
      // Removals go first, as they make room.
      const hasMadeRoom = (await this.#send(ofKind("removed"))).includes(undefined);
      if (hasMadeRoom) this.#retry();
      const problem = (await this.#send(ofKind("folder", "file"))).find((each) => each !== undefined);
      if (problem === undefined) await this.#send(ofKind("moved"));
      else for (const pending of ofKind("moved")) this.#settle(pending, problem);
    }
    this.#isRunning = false;
  }

  /** Resolves to what went wrong with each, if anything did. */
  async #send(group: readonly Pending[]): Promise<unknown[]> {
    const problems = await this.#write(group.map((pending) => pending.change));
    for (const [at, pending] of group.entries()) {
      const { keys = [] } = pending.change;
      if (problems[at] !== undefined && keys.length > 1) problems[at] = await this.#sendEachKey(pending, keys);
      this.#settle(pending, problems[at]);
    }
    return problems;
  }

  /** One preference that does not fit must not hold back the others. */
  async #sendEachKey(pending: Pending, keys: readonly string[]): Promise<unknown> {
    const { change } = pending;
    const problems = await this.#write(keys.map((key) => ({ ...change, keys: [key] })));
    pending.change = { ...change, keys: keys.filter((_, at) => problems[at] !== undefined) };
    const problem = problems.find((each) => each !== undefined);
    if (problem !== undefined && problems.includes(undefined)) this.onStored(change);
    return problem;
  }

  async #write(changes: readonly Change[]): Promise<unknown[]> {
    const write = async (change: Change): Promise<unknown> =>
      this.blockage ?? this.database.write(change).catch((problem: unknown) => problem);
    const problems = await Promise.all(changes.map(write));
    // Chromium may refuse a small write for the room that a large one beside it asked for, so each gets a try alone.
    for (const [at, change] of changes.entries())
      if (problems[at] !== undefined && changes.length > 1) problems[at] = await write(change);
    return problems;
  }

  #settle(pending: Pending, problem: unknown): void {
    const { name, kind } = pending.change;
    const later = this.#waiting.get(name);
    const waiters = pending.waiters.splice(0);
    this.#sending.delete(name);
    const isFull = isQuotaError(problem);
    // Any other failure may be the page going away, so the next page tries again.
    if (!later && (problem === undefined || isFull)) this.journal.forget(name);
    if (problem === undefined) {
      this.onStored(pending.change);
      return waiters.forEach((waiter) => waiter.resolve());
    }
    const reason = this.blockage ? "blocked" : isFull ? "full" : "failed";
    const error = new StorageError(`user://${name}`, reason, this.blockage?.cause ?? problem);
    // The engine makes folders of its own, and a move fails only because its file did.
    const isNews = !pending.isReported && waiters.length === 0 && kind !== "folder" && kind !== "moved";
    pending.isReported = true;
    if (!later) this.#failed.set(name, pending);
    else if (later.change.keys) later.isReported = true;
    for (const waiter of waiters) waiter.reject(error);
    if (isNews) reportError(error);
  }
}
