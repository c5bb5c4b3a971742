// Ties a signal or a store to its node, and through that to the other peers.
import { toError } from "../../common/report.js";
import { scopeFor } from "../../scripting/internal.js";
import { seal } from "../data.js";
import { SERVER, largestValueOf } from "../limits.js";
import type { Declaration, Member, Part } from "../member.js";
import type { Network } from "../network.js";
import { replicationOf, type Replica, type Replication } from "./replication.js";

export interface Holder {
  read(): unknown;
  accept(value: unknown): void;
  onEvent?(event: unknown, sender: number): void;
}

export class Share implements Part, Replica {
  readonly #declaration: Declaration;
  readonly #holder: Holder;
  #member: Member | undefined;
  #replication: Replication | undefined;
  #key = "";
  /** What waits for the node to enter the tree. */
  readonly #early: (() => void)[] = [];

  constructor(declaration: Declaration, holder: Holder) {
    this.#declaration = declaration;
    this.#holder = holder;
  }

  /** Call it once the holder is complete, since a value may be waiting. */
  start(): void {
    const { name, title } = this.#declaration;
    this.#declaration.withMember((member) => {
      if (member.parts.has(`:${name}`)) throw new TypeError(`${title}: its node has state of that name already.`);
      (this.#member = member).add(`:${name}`, this);
    });
  }

  get subject(): string {
    return `"${this.#declaration.name}" of ${this.#member?.path}`;
  }

  get authority(): number {
    return this.#member?.network ? this.#member.node.getMultiplayerAuthority() : SERVER;
  }

  get value(): unknown {
    return this.#holder.read();
  }

  /** Undefined while the node is outside the tree. */
  get network(): Network | undefined {
    return this.#member?.join();
  }

  accept(value: unknown): void {
    this.#holder.accept(value);
  }

  onEvent(event: unknown, sender: number): void {
    this.#holder.onEvent?.(event, sender);
  }

  onMove({ network, path }: Member): void {
    this.#replication?.remove(this.#key, this);
    this.#replication = network && replicationOf(network);
    this.#key = `${path}:${this.#declaration.name}`;
    this.#replication?.add(this.#key, this);
    if (network) for (const work of this.#early.splice(0)) this.handle(work);
  }

  onceInTree(work: () => void): void {
    this.#early.push(work);
  }

  /** Runs `work` as a handler of the node. */
  handle(work: () => void): void {
    (this.#declaration.body ?? scopeFor((this.#member as Member).node)).handle(work);
  }

  /** Runs a check, whose error then names the declaration. */
  checking(check: () => void): void {
    try {
      check();
    } catch (cause) {
      throw new TypeError(`${this.#declaration.title}: ${toError(cause).message}`, { cause });
    }
  }

  /** Throws unless this peer may write this value. Otherwise it is sent with the next flush. */
  willWrite(value: unknown): void {
    const { network, authority } = this;
    this.checking(() => {
      if (network && network.localId !== authority)
        throw new Error(`only the authority, peer ${authority}, may write it. Ask that peer with an rpc.`);
      seal(value, largestValueOf(authority));
    });
    this.#replication?.touch(this.#key);
  }

  sendEvent(event: unknown): void {
    this.#replication?.sendEvent(this.authority, this.#key, event);
  }
}
