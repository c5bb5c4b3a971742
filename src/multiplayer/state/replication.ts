// The replicated state of one network: it sends what this peer owns, and hands out what arrives.
import { SceneMultiplayer } from "../../godot/index.js";
import { calledAt } from "../../godot/internal.js";
import { batch, untracked } from "../../reactive/index.js";
import { Refusal, reportDropped } from "../dropped.js";
import { LARGEST_CLIENT_STATE, SERVER } from "../limits.js";
import type { Network, NetworkListener } from "../network.js";
import type { Limited } from "../rates.js";
import { unreadable } from "./changes.js";
import { Mirror } from "./mirror.js";
import { Kind, isOurs, pack, unpack } from "./packets.js";
import { Publisher } from "./publisher.js";

/** One value of one node. */
export interface Replica {
  readonly subject: string;
  readonly authority: number;
  readonly value: unknown;
  /** Takes the authority's value, or throws. */
  accept(value: unknown): void;
  onEvent(event: unknown, sender: number): void;
}

export class Replication implements NetworkListener, Limited {
  readonly subject = "A packet of replicated state";
  readonly rate = undefined;
  readonly #network: Network;
  readonly #api: SceneMultiplayer;
  readonly #replicas = new Map<string, Replica>();
  readonly #mirrors = new Map<number, Mirror>();
  readonly #publisher: Publisher;
  #checkedAt = -1;

  constructor(network: Network) {
    if (!(network.api instanceof SceneMultiplayer)) throw new Error("Replicated state needs a SceneMultiplayer.");
    this.#network = network;
    this.#api = network.api;
    this.#publisher = new Publisher({
      keys: () => this.#replicas.keys(),
      own: (key) => (this.#replicas.get(key)?.authority === network.localId ? this.#replicas.get(key) : undefined),
      send: (peer, packet) => this.#send(peer, packet),
    });
    // The engine polls between steps. Rows are then built at once, for a call to one of them that may come next.
    const receive = (peer: number, packet: Uint8Array): void =>
      batch(() => untracked(() => this.#receive(peer, packet)));
    this.#api.connect("peer_packet", calledAt("quiet", receive));
    network.listeners.add(this);
    this.onChange(network.peers, []);
  }

  add(key: string, replica: Replica): void {
    this.#replicas.set(key, replica);
    this.touch(key);
    const { authority } = replica;
    if (this.#mirrors.get(authority)?.get(key)) this.#deliver(authority, key);
  }

  remove(key: string, replica: Replica): void {
    if (this.#replicas.get(key) !== replica) return;
    this.#replicas.delete(key);
    this.touch(key);
  }

  touch(key: string): void {
    this.#publisher.touch(key);
  }

  sendEvent(authority: number, key: string, event: unknown): void {
    if (!this.#network.peers.includes(authority)) return;
    this.flush();
    this.#send(authority, pack(Kind.event, [key, event]));
  }

  onChange(came: readonly number[], left: readonly number[]): void {
    for (const peer of left) {
      this.#publisher.forget(peer);
      this.#mirrors.delete(peer);
    }
    for (const peer of came) this.#send(peer, pack(Kind.hello));
  }

  flush(): void {
    const { time } = this.#network;
    this.#publisher.flush(time);
    if (time === this.#checkedAt) return;
    this.#checkedAt = time;
    for (const [peer, mirror] of this.#mirrors) if (mirror.shouldAsk(time)) this.#send(peer, pack(Kind.again));
  }

  #send(peer: number, packet: Uint8Array): void {
    this.#api.sendBytes(packet, peer, "reliable", 0);
  }

  #receive(peer: number, packet: Uint8Array): void {
    const { rates, time, peers } = this.#network;
    if (!isOurs(packet) || !peers.includes(peer)) return;
    if (!rates.admits(peer, this, time)) return this.#mirrors.get(peer)?.lose();
    try {
      const { kind, number, body } = unpack(packet, peer === SERVER ? Infinity : LARGEST_CLIENT_STATE);
      if (kind === Kind.hello) {
        // Ours may have come before that peer had any state, and so before it listened.
        if (this.#publisher.subscribe(peer)) this.#send(peer, pack(Kind.hello));
      } else if (kind === Kind.again) this.#publisher.resend(peer);
      else if (kind === Kind.event && Array.isArray(body)) this.#replicas.get(body[0])?.onEvent(body[1], peer);
      else if (kind === Kind.whole || kind === Kind.changes) {
        const mirror = this.#mirrors.get(peer) ?? new Mirror(peer);
        this.#mirrors.set(peer, mirror);
        for (const key of mirror.take(kind === Kind.whole, number, body)) this.#deliver(peer, key);
      } else throw unreadable();
    } catch (thrown) {
      reportDropped(this.subject, peer, thrown);
    }
  }

  #deliver(peer: number, key: string): void {
    const [replica, held] = [this.#replicas.get(key), this.#mirrors.get(peer)?.get(key)];
    if (!replica || !held) return;
    try {
      const { authority } = replica;
      if (peer !== authority) throw new Refusal("right", `only the authority, peer ${authority}, may write it.`);
      replica.accept(held.value);
    } catch (thrown) {
      reportDropped(`A change of ${replica.subject}`, peer, thrown);
    }
  }
}

const replications = new WeakMap<Network, Replication>();

export function replicationOf(network: Network): Replication {
  let replication = replications.get(network);
  if (!replication) replications.set(network, (replication = new Replication(network)));
  return replication;
}
