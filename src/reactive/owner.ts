// Whose code is running. That is the current scope, unless someone has named another: the maker of a connection, the
// node of a method, or the owner of a wait that resumes.
import { countCoroutine } from "./coroutines.js";
import { currentOwner, currentScope, isPromise, type Scope } from "./scope.js";

interface Acting {
  readonly owner: Scope | undefined;
  /** The scope that was current when it began. A handler or component inside it is an owner of its own. */
  readonly within: Scope | undefined;
  readonly isSettingUp: boolean;
}

let acting: Acting | undefined;

/** Null for a function that several owners have connected. */
const connectors = /* @__PURE__ */ new WeakMap<object, Scope | null>();

function innermostActing(): Acting | undefined {
  return acting?.within === currentScope() ? acting : undefined;
}

/** The scope that ends what the running code waits for. */
export function runningOwner(): Scope | undefined {
  const innermost = innermostActing();
  return innermost ? innermost.owner : currentScope();
}

/** Whether code runs that no scope, callback or `actAs` has started: the top of a module, or what follows an `await`. */
export function isUnattributed(): boolean {
  return acting === undefined && currentScope() === undefined;
}

/** Runs `work` as the code of `owner`. Connections that it makes while it `isSettingUp` end with the owner. */
export function actAs<T>(owner: Scope | undefined, work: () => T, isSettingUp?: boolean): T {
  const outer = acting;
  isSettingUp ??= outer !== undefined && outer.isSettingUp && outer.owner === owner && outer === innermostActing();
  acting = { owner, within: currentScope(), isSettingUp };
  try {
    return work();
  } finally {
    acting = outer;
  }
}

/** As `actAs`, for work that may be an async function. */
export function startAs<T>(owner: Scope | undefined, work: () => T, isSettingUp?: boolean): T {
  const result = actAs(owner, work, isSettingUp);
  return isPromise(result) ? (countCoroutine(owner, result) as T) : result;
}

/** Ends a new connection with the component, effect or node that is being set up, whose code the handler then is. */
export function ownConnection(handler: object, disconnect: () => void): void {
  const innermost = innermostActing();
  const owner = (innermost?.isSettingUp ? innermost.owner : undefined) ?? currentOwner();
  owner?.onEnd(disconnect);
  const earlier = connectors.get(handler);
  const isShared = earlier === null || (earlier !== undefined && earlier !== owner && !earlier.ended);
  connectors.set(handler, owner && !isShared ? owner : null);
}

/** The one scope that connected a function, if there is one. */
export function connectorOf(handler: object): Scope | undefined {
  return connectors.get(handler) ?? undefined;
}
