// Sends the state that this peer is the authority of.
import { seal } from "../data.js";
import { MOST_EDITS, editsBetween, wholeOf, type Edit } from "./changes.js";
import { Kind, nextNumber, numbered, pack } from "./packets.js";

/** Ends a value, changes it, or begins it under its key. */
type Entry = readonly [id: number] | readonly [id: number, edits: readonly Edit[], key?: string];

interface Subscriber {
  number: number;
  needsWhole: boolean;
  servedAt: number;
}

/** A packet is closed once it holds this many bytes, which suits the buffers of the engine's peers. */
const FULL_PACKET = 16 * 1024;
const SECONDS_BETWEEN_WHOLES = 1;

const sizeOf = (edits: readonly Edit[]): number =>
  edits.reduce((size, [path, value]) => size + 32 + seal(path) + seal(value), 0);

function packetsOf(firstKind: number, entries: readonly Entry[]): Uint8Array[] {
  const groups: Entry[][] = [[]];
  let size = 0;
  for (const entry of entries) {
    if (size >= FULL_PACKET) {
      groups.push([]);
      size = 0;
    }
    groups[groups.length - 1].push(entry);
    size += 32 + sizeOf(entry[1] ?? []) + (entry[2]?.length ?? 0);
  }
  return groups.map((group, at) => pack(at === 0 ? firstKind : Kind.changes, group));
}

export interface Source {
  keys(): Iterable<string>;
  /** The value under a key, if this peer is its authority. */
  own(key: string): { readonly value: unknown } | undefined;
  send(peer: number, packet: Uint8Array): void;
}

export class Publisher {
  readonly #source: Source;
  readonly #subscribers = new Map<number, Subscriber>();
  /** What every subscriber holds. */
  readonly #published = new Map<string, { readonly id: number; value: unknown }>();
  readonly #touched = new Set<string>();
  #isAnyWaiting = false;
  #lastId = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  touch(key: string): void {
    if (this.#subscribers.size > 0) this.#touched.add(key);
  }

  /** Returns whether the peer is new. */
  subscribe(peer: number): boolean {
    if (this.#subscribers.has(peer)) return false;
    this.#subscribers.set(peer, { number: 0, needsWhole: true, servedAt: -Infinity });
    return (this.#isAnyWaiting = true);
  }

  resend(peer: number): void {
    const subscriber = this.#subscribers.get(peer);
    if (subscriber) subscriber.needsWhole = this.#isAnyWaiting = true;
  }

  forget(peer: number): void {
    this.#subscribers.delete(peer);
    if (this.#subscribers.size > 0) return;
    this.#published.clear();
    this.#touched.clear();
  }

  flush(now: number): void {
    if (this.#touched.size === 0 && !this.#isAnyWaiting) return;
    const all = [...this.#subscribers];
    const due = all.filter(([, each]) => each.needsWhole && now - each.servedAt >= SECONDS_BETWEEN_WHOLES);
    if (due.length > 0) for (const key of this.#source.keys()) this.#touched.add(key);
    const changes = [...this.#touched].map((key) => this.#changeOf(key)).filter((entry) => entry !== undefined);
    this.#touched.clear();
    const current = all.filter(([, each]) => !each.needsWhole);
    if (changes.length > 0) this.#send(current, Kind.changes, changes);
    this.#isAnyWaiting = current.length + due.length < all.length;
    if (due.length === 0) return;
    for (const [, subscriber] of due) Object.assign(subscriber, { needsWhole: false, servedAt: now });
    const whole = Array.from(this.#published, ([key, { id, value }]): Entry => [id, [wholeOf(value)], key]);
    this.#send(due, Kind.whole, whole);
  }

  #changeOf(key: string): Entry | undefined {
    const [own, sent] = [this.#source.own(key), this.#published.get(key)];
    if (!own) return sent && (this.#published.delete(key), [sent.id]);
    const { value } = own;
    if (!sent) {
      this.#published.set(key, { id: ++this.#lastId, value });
      return [this.#lastId, [wholeOf(value)], key];
    }
    const edits = editsBetween(sent.value, value);
    sent.value = value;
    if (edits.length === 0) return undefined;
    const isWholeLess = edits.length > MOST_EDITS || sizeOf(edits) > seal(value) + FULL_PACKET;
    return [sent.id, isWholeLess ? [wholeOf(value)] : edits];
  }

  #send(subscribers: readonly [number, Subscriber][], kind: number, entries: readonly Entry[]): void {
    if (subscribers.length === 0) return;
    for (const packet of packetsOf(kind, entries))
      for (const [peer, subscriber] of subscribers)
        this.#source.send(peer, numbered(packet, (subscriber.number = nextNumber(subscriber.number))));
  }
}
