// One `rpc` of one node: what it checks before it sends, and before it runs its handler.
import { toError } from "../../common/report.js";
import { takeLastEngineError } from "../../godot/assets/index.js";
import type { Node } from "../../godot/index.js";
import { runNested, snakeCase, stepping } from "../../godot/internal.js";
import { scopeFor } from "../../scripting/internal.js";
import { checkArguments, withoutUndefined } from "../data.js";
import { Refusal, reportDropped } from "../dropped.js";
import { LARGEST_CALL } from "../limits.js";
import { memberOf, type Declaration, type Member, type Part } from "../member.js";
import type { Network } from "../network.js";
import type { Limited } from "../rates.js";
import { validate, type Schema } from "../schema.js";
import { addRemoteMethod } from "./script.js";

export interface CallSettings {
  readonly isOpenToAll: boolean;
  readonly callLocal: boolean;
  readonly transferMode: number;
  readonly channel: number;
  readonly schema: readonly Schema<unknown>[] | undefined;
  readonly rate: number | undefined;
}

export const EVERYONE = 0;
/** The engine lets every call through, so that one without the right is reported like any other that is dropped. */
const ANY_PEER = 1;

function receive(node: Node, method: string, args: unknown[]): void {
  (memberOf(node).parts.get(method) as RemoteCall).receive(args);
}

/** When it cannot decode an argument, the engine prints so, and then makes the call with nulls from there on. */
function isUndecoded(args: readonly unknown[]): boolean {
  const error = takeLastEngineError();
  return error !== undefined && args.at(-1) === null && error.message.includes("decode_and_decompress_variants");
}

export class RemoteCall implements Part, Limited {
  readonly rate: number | undefined;
  sender = 0;
  readonly #declaration: Declaration;
  readonly #method: string;
  readonly #handler: (...args: unknown[]) => unknown;
  readonly #settings: CallSettings;
  #member: Member | undefined;
  /** Calls that were made before the node first entered the tree. */
  #early: (() => void)[] | undefined = [];

  constructor(declaration: Declaration, handler: (...args: unknown[]) => unknown, settings: CallSettings) {
    this.rate = settings.rate;
    this.#declaration = declaration;
    this.#method = snakeCase(declaration.name);
    this.#handler = handler;
    this.#settings = settings;
    declaration.withMember((member) => this.#attach(member));
  }

  get subject(): string {
    return `The call "${this.#declaration.name}" of ${this.#member?.path}`;
  }

  #attach(member: Member): void {
    const { callLocal, transferMode, channel } = this.#settings;
    const config = { rpc_mode: ANY_PEER, call_local: callLocal, transfer_mode: transferMode, channel };
    try {
      addRemoteMethod(member.node, this.#method, config, receive);
    } catch (cause) {
      throw this.#error(cause);
    }
    (this.#member = member).add(this.#method, this);
  }

  #error(cause: unknown): Error {
    return new TypeError(`${this.#declaration.title}: ${toError(cause).message}`, { cause });
  }

  onMove({ network, node }: Member): void {
    const early = network && this.#early;
    if (!early) return;
    this.#early = undefined;
    for (const send of early) (this.#declaration.body ?? scopeFor(node)).handle(send);
  }

  send(peer: number, args: unknown[]): void {
    const network = this.#member?.join();
    try {
      checkArguments(args, LARGEST_CALL);
      if (!network && !this.#early) throw new Error("its node is not in the tree.");
      if (!network) return void this.#early?.push(() => this.send(peer, args));
      if (network.localId === 0) return;
      this.#assertRight(network.localId);
    } catch (cause) {
      throw this.#error(cause);
    }
    while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
    if (peer === network.localId || (peer === EVERYONE && network.status === "offline")) {
      if (peer !== EVERYONE || this.#settings.callLocal) this.#runOwn(network, args);
    } else if (peer === EVERYONE || network.peers.includes(peer)) {
      // The handler may need state that was written before the call, or a node that this state brings.
      network.flush();
      for (let at = 0; at < args.length; at++) if (typeof args[at] === "object") args[at] = withoutUndefined(args[at]);
      (this.#member as Member).node.rpcId(peer, this.#method, ...args);
    }
  }

  receive(args: unknown[]): void {
    const { node } = this.#member as Member;
    const network = (this.#member as Member).join();
    if (!network) return;
    const sender = network.api.getRemoteSenderId() || network.localId;
    const isOwn = sender === network.localId;
    const isWhole = !isUndecoded(args);
    if (!isOwn && !network.rates.admits(sender, this, network.time)) return;
    try {
      this.#assertRight(sender);
      if (!isWhole) throw new Refusal("data", "an argument is an object, or cannot be read.");
      checkArguments(args, LARGEST_CALL);
    } catch (thrown) {
      return reportDropped(this.subject, sender, thrown);
    }
    if (isOwn) return this.#runOwn(network, args);
    // The tree may change here as in a step, so the next call already finds the nodes that this one made.
    const outer = stepping.node;
    stepping.node = node;
    this.#run(sender, args);
    stepping.node = outer;
  }

  #assertRight(peer: number): void {
    if (this.#settings.isOpenToAll) return;
    const authority = (this.#member as Member).node.getMultiplayerAuthority();
    if (peer === authority) return;
    throw new Refusal("right", `only the authority, peer ${authority}, may call it. { from: "anyPeer" } lets all.`);
  }

  #runOwn(network: Network, args: unknown[]): void {
    runNested(() => this.#run(network.localId, args), []);
  }

  #run(sender: number, given: unknown[]): void {
    const { schema } = this.#settings;
    let args = given;
    try {
      if (schema && given.length > schema.length)
        throw new Refusal("schema", `it has ${given.length} arguments, and takes ${schema.length}.`);
      if (schema) args = schema.map((each, at) => validate(each, given[at], `argument ${at + 1}`));
    } catch (thrown) {
      return reportDropped(this.subject, sender, thrown);
    }
    const outer = this.sender;
    this.sender = sender;
    const handler = this.#handler;
    (this.#declaration.body ?? scopeFor((this.#member as Member).node)).handleIfActive(() => handler(...args));
    this.sender = outer;
  }
}
