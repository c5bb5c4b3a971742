import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import { listChoices } from "../../common/suggest.js";
import type { Node } from "../../godot/index.js";
import { SERVER } from "../limits.js";
import { declare } from "../member.js";
import { assertRate } from "../rates.js";
import { assertSchema, type Schema } from "../schema.js";
import { EVERYONE, RemoteCall, type CallSettings } from "./remote-call.js";

const CALLERS = ["authority", "anyPeer"] as const;
/** In the order of the engine's enum. */
const TRANSFERS = ["unreliable", "unreliableOrdered", "reliable"] as const;
const OPTIONS = ["from", "callLocal", "transfer", "channel", "schema", "rate"];

/** Who may make a remote call, how it travels, and what it must pass. */
export interface RpcOptions<Args extends readonly unknown[]> {
  /** Who may call it. Default: "authority", which is the server unless the node has another. */
  readonly from?: (typeof CALLERS)[number];
  /** Whether a call to all also runs on the caller. Default: false. */
  readonly callLocal?: boolean;
  /** Default: "reliable". Over WebSockets every call is reliable. */
  readonly transfer?: (typeof TRANSFERS)[number];
  /** Calls on one channel do not wait for those on another. Default: 0. WebSockets have only that one. */
  readonly channel?: number;
  /** One validator for each argument. Types do not exist at run time, so without it a peer may pass any plain data. */
  readonly schema?: { readonly [At in keyof Args]-?: Schema<Args[At]> };
  /** The most calls a second from one peer. Default: 600 for a client, and no limit for the server. */
  readonly rate?: number;
}

/** Calling it runs its handler on every other peer. */
export interface Rpc<Args extends readonly unknown[]> {
  (...args: Args): void;
  /** The call for one peer: `say.to(1)("Hello")`. To this peer's own id it runs here, and to one that has left, nowhere. */
  to(peer: number): (...args: Args) => void;
  /** The id of the peer whose call is being handled. It is 0 outside the handler, and after the handler's first `await`. */
  readonly sender: number;
}

function settingsOf(options: RpcOptions<unknown[]>, title: string): CallSettings {
  const {
    from = "authority",
    callLocal = false,
    transfer = "reliable",
    channel = 0,
  } = checkOptions(options, OPTIONS, title);
  const { schema, rate } = options;
  function refuse(option: string, wanted: string, given: unknown): never {
    throw new TypeError(`${title}: ${option} must be ${wanted}, not ${describe(given)}.`);
  }
  if (!CALLERS.includes(from)) refuse("from", `one of ${listChoices(CALLERS)}`, from);
  if (!TRANSFERS.includes(transfer)) refuse("transfer", `one of ${listChoices(TRANSFERS)}`, transfer);
  if (typeof callLocal !== "boolean") refuse("callLocal", "true or false", callLocal);
  if (!Number.isInteger(channel) || channel < 0) refuse("channel", "a whole number, 0 or more", channel);
  if (schema !== undefined && !Array.isArray(schema)) refuse("schema", "an array with one for each argument", schema);
  schema?.forEach((each) => assertSchema(each, title));
  assertRate(rate, title);
  return {
    isOpenToAll: from === "anyPeer",
    callLocal,
    transferMode: TRANSFERS.indexOf(transfer),
    channel,
    schema,
    rate,
  };
}

/**
 * Declares a remote call of a node. GDScript knows it as an `@rpc` of the same name, in snake_case. In a component's
 * body, leave out `this`: the call then belongs to the component's root node.
 *
 * ```ts
 * readonly say = rpc(this, "say", (text: string) => log(text, this.say.sender), { from: "anyPeer", callLocal: true });
 * ```
 */
export function rpc<Args extends unknown[]>(
  node: Node,
  name: string,
  handler: (...args: Args) => void,
  options?: NoInfer<RpcOptions<Args>>,
): Rpc<Args>;
export function rpc<Args extends unknown[]>(
  name: string,
  handler: (...args: Args) => void,
  options?: NoInfer<RpcOptions<Args>>,
): Rpc<Args>;
export function rpc(...given: unknown[]): Rpc<unknown[]> {
  const [declaration, handler, options = {}] = declare("rpc", given);
  const { title } = declaration;
  if (typeof handler !== "function") throw new TypeError(`${title} needs a handler, not ${describe(handler)}.`);
  const settings = settingsOf(options as RpcOptions<unknown[]>, title);
  const remote = new RemoteCall(declaration, handler as () => unknown, settings);
  function to(peer: number): (...args: unknown[]) => void {
    // To the engine 0 is everyone, and it is also what `sender` gives when it is read too late.
    if (!Number.isInteger(peer) || peer < SERVER)
      throw new TypeError(`${title}: to needs the id of a peer, from 1 up, not ${describe(peer)}.`);
    return (...args) => remote.send(peer, args);
  }
  const toAll = (...args: unknown[]): void => remote.send(EVERYONE, args);
  return Object.defineProperties(toAll, { to: { value: to }, sender: { get: () => remote.sender } }) as Rpc<unknown[]>;
}
