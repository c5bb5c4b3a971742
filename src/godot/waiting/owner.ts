// Which node or view the running code belongs to. What that code waits for is dropped when its owner goes.
import { ambient, type Callback } from "../callbacks.js";
import { EngineObject, isAlive, onFree } from "../engine-object.js";
import type { Node } from "../generated/classes.js";

/** A scope of the view layer, as far as this layer needs to know it. */
export interface Lifetime {
  readonly ended: boolean;
  onEnd(cleanup: () => void): void;
  forget(cleanup: () => void): void;
}

export type Owner = Node | Lifetime;

/** The view layer fills these in. */
export const lifetimes = {
  current: (): Lifetime | undefined => undefined,
  nodeOf: (_lifetime: Lifetime): Node | undefined => undefined,
};

interface Acting {
  readonly owner: Owner | undefined;
  /** What was running when it began. A handler or an engine callback inside it has an owner of its own. */
  readonly lifetime: Lifetime | undefined;
  readonly callback: Callback | undefined;
  readonly isSettingUp: boolean;
}

let acting: Acting | undefined;
let resumed: Owner | undefined;

/** Null for a function that several owners have connected. */
const connectors = new WeakMap<Callback, Owner | null>();

function innermostActing(): Acting | undefined {
  return acting && acting.lifetime === lifetimes.current() && acting.callback === ambient.callback ? acting : undefined;
}

export function runningOwner(): Owner | undefined {
  const innermost = innermostActing();
  if (innermost) return innermost.owner;
  return lifetimes.current() ?? (ambient.callback ? (connectors.get(ambient.callback) ?? undefined) : resumed);
}

/** Runs `work` as the code of `owner`. Connections that it makes while it `isSettingUp` end with the owner. */
export function actAs<T>(owner: Owner | undefined, work: () => T, isSettingUp = false): T {
  const outer = acting;
  isSettingUp ||= outer !== undefined && outer.isSettingUp && outer.owner === owner && outer === innermostActing();
  acting = { owner, lifetime: lifetimes.current(), callback: ambient.callback, isSettingUp };
  try {
    return work();
  } finally {
    acting = outer;
  }
}

/** Names the owner of the code that promises run from now on. */
export function setResumedOwner(owner: Owner | undefined): void {
  resumed = owner;
}

export function isOver(owner: Owner): boolean {
  return owner instanceof EngineObject ? !isAlive(owner) : owner.ended;
}

export function nodeOf(owner: Owner): Node | undefined {
  return owner instanceof EngineObject ? owner : lifetimes.nodeOf(owner);
}

/** Calls `listener` when an owner that is not over yet ends. Returns its removal. */
export function onOver(owner: Owner, listener: () => void): () => void {
  if (owner instanceof EngineObject) return onFree(owner, listener);
  owner.onEnd(listener);
  return () => owner.forget(listener);
}

/** Ends a new connection with the component, effect or node that is being set up, whose code the handler then is. */
export function ownConnection(handler: Callback, disconnect: () => void): void {
  const innermost = innermostActing();
  const node = innermost?.isSettingUp ? innermost.owner : undefined;
  if (node) onOver(node, disconnect);
  const owner = node ?? ambient.own(disconnect);
  const earlier = connectors.get(handler);
  const isShared = earlier === null || (earlier !== undefined && earlier !== owner && !isOver(earlier));
  connectors.set(handler, owner && !isShared ? owner : null);
}
