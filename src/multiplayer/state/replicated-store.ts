import { current, isDraftable } from "immer";
import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import type { Node } from "../../godot/index.js";
import { createStoreCore, untracked, type Draft, type ReadonlySignal } from "../../reactive/index.js";
import { checkArguments, seal } from "../data.js";
import { Refusal, reportDropped } from "../dropped.js";
import { LARGEST_CALL } from "../limits.js";
import { declare } from "../member.js";
import { assertRate, type Limited } from "../rates.js";
import { assertSchema, validate, type Schema } from "../schema.js";
import { Share } from "./share.js";

/** Changes the draft, on the authority only. `sender` is the id of the peer that committed the event. */
export type PeerReducer<S, E> = (draft: Draft<S>, event: E, sender: number) => unknown;

/** What the events of other peers must pass to reach the reducer. */
export interface ReplicatedStoreOptions<E> {
  /** Checks the events of other peers. The authority's own pass unchecked, so it may have events that no client has. */
  readonly schema?: Schema<E>;
  /** The most events a second from one peer. Default: 600 for a client, and no limit for the server. */
  readonly rate?: number;
}

/** State that every peer follows, and that only events change. */
export interface ReplicatedStore<S, E> {
  /** The whole state, frozen. A binding that reads it runs after every change, so prefer `state(selector)`. */
  readonly value: S;
  /** On the authority it runs the reducer. Any other peer sends the event there, and sees the state change later. */
  commit(event: E): void;
  /** A signal that notifies only when the selection changes. Arrays and plain objects are compared one level deep. */
  state<T = S>(selector?: (state: S) => T, equals?: (a: T, b: T) => boolean): ReadonlySignal<T>;
}

type State = Record<string, unknown>;

/**
 * A store that every peer follows. Any peer commits events, and the reducer of the node's authority decides what they
 * do. In a component's body, leave out `this`.
 *
 * ```ts
 * const lobby = replicatedStore("lobby", { names: [] as string[] }, (draft, name: string) => draft.names.push(name));
 * ```
 */
export function replicatedStore<S extends object, E>(
  node: Node,
  name: string,
  initial: S,
  reducer: PeerReducer<S, E>,
  options?: NoInfer<ReplicatedStoreOptions<E>>,
): ReplicatedStore<S, E>;
export function replicatedStore<S extends object, E>(
  name: string,
  initial: S,
  reducer: PeerReducer<S, E>,
  options?: NoInfer<ReplicatedStoreOptions<E>>,
): ReplicatedStore<S, E>;
export function replicatedStore(...given: unknown[]): ReplicatedStore<State, unknown> {
  const [declaration, initial, reducer, options = {}] = declare("replicatedStore", given);
  const { title, name } = declaration;
  const { schema, rate } = checkOptions(options as ReplicatedStoreOptions<unknown>, ["schema", "rate"], title);
  if (schema !== undefined) assertSchema(schema, title);
  assertRate(rate, title);
  if (typeof reducer !== "function") throw new TypeError(`${title} needs a reducer, not ${describe(reducer)}.`);

  function reduce(draft: State, { event, sender }: { event: unknown; sender: number }): unknown {
    const result: unknown = (reducer as PeerReducer<State, unknown>)(draft, event, sender);
    // Here a state that cannot be sent still changes nothing.
    share.willWrite(current(draft));
    return result;
  }
  const [store, replace] = createStoreCore(initial as State, reduce, { name, history: false });

  const events: Limited = {
    rate,
    get subject() {
      return `An event for ${share.subject}`;
    },
  };

  function onEvent(arrived: unknown, sender: number): void {
    const { network, authority } = share;
    if (!network?.rates.admits(sender, events, network.time)) return;
    try {
      if (authority !== network.localId) throw new Refusal("right", `peer ${authority} decides, and not this one.`);
      checkArguments([arrived], LARGEST_CALL);
      // A reducer that throws has refused the event.
      store.commit({ event: schema ? validate(schema, arrived, "it") : arrived, sender });
    } catch (thrown) {
      reportDropped(events.subject, sender, thrown);
    }
  }

  function accept(state: unknown): void {
    if (!isDraftable(state) || Array.isArray(state) !== Array.isArray(initial))
      throw new Refusal("data", `${describe(state)} is no state of this store.`);
    replace(() => state as State);
  }

  function commit(event: unknown): void {
    const { network } = share;
    if (!network) return share.onceInTree(() => commit(event));
    if (network.localId === share.authority) return store.commit({ event, sender: network.localId });
    share.checking(() => checkArguments([event], LARGEST_CALL));
    share.sendEvent(event);
  }

  const present = (): State => untracked(() => store.value);
  const share = new Share(declaration, { read: present, accept, onEvent });
  share.willWrite(initial);
  share.start();
  // A list must be known as replicated before its `ForEach` reads it.
  const sealed = (state: State): State => (seal(state), state);
  return {
    get value() {
      return sealed(store.value);
    },
    commit,
    state: <T>(selector = (state: State) => state as T, equals?: (a: T, b: T) => boolean) =>
      store.state((state) => selector(sealed(state)), equals),
  };
}
