import { batch, untracked } from "@preact/signals-core";
import { reportError, toError } from "../common/report.js";
import { countCoroutine } from "./coroutines.js";
import type { Gate } from "./gate.js";

const LONGEST_PATH = 12;

let current: Scope | undefined;
let handling = false;

/** Errors that already name their view. */
const located = new WeakSet<Error>();

/** The scope of the component, effect or handler that is running. */
export function currentScope(): Scope | undefined {
  return current;
}

/** The scope that owns what is made now. A handler has none: a bullet outlives the gun that fired it. */
export function currentOwner(): Scope | undefined {
  return handling ? undefined : current;
}

function enter(scope: Scope | undefined, asHandler: boolean): void {
  current = scope;
  handling = asHandler;
}

/** Runs `fn` with `scope` current. `self` saves hot callers a closure. */
export function withScope<T, Self = undefined>(
  scope: Scope | undefined,
  fn: (self: Self) => T,
  asHandler = false,
  self?: Self,
): T {
  const outer = current;
  const outerHandling = handling;
  enter(scope, asHandler);
  try {
    return fn(self as Self);
  } finally {
    enter(outer, outerHandling);
  }
}

/** Most results have no `then`, and V8 sees that far sooner than it answers `instanceof`. */
export function isPromise(result: unknown): result is Promise<unknown> {
  return (result as Partial<Promise<unknown>> | undefined)?.then !== undefined && result instanceof Promise;
}

/** Runs a user's handler as one batch of `scope`. Unless it fails or is async, that reads nothing of the scope. */
export function handleIn(scope: Scope, handler: () => unknown): void {
  const outer = current;
  const outerHandling = handling;
  enter(scope, true);
  try {
    const result = batch(handler);
    if (isPromise(result)) scope.supervise(result);
  } catch (error) {
    scope.report(error);
  }
  enter(outer, outerHandling);
}

export interface PassageWatcher {
  onPassageChanged(): void;
}

/** Owns the effects, connections and nodes of a component, row, branch or node, and ends them together. */
export class Scope {
  readonly parent: Scope | undefined;
  readonly gate: Gate | undefined;
  /** How this scope appears in the paths of the views inside it. */
  name: string | undefined = undefined;
  ended = false;
  /** Whether the parent exists only for this scope, as a component does for its root node. */
  carriesParent = false;
  /** Takes the errors that rise from this scope and those inside it. What it throws rises on. */
  declare catcher?: (error: Error) => void;

  #passageWatcher: PassageWatcher | undefined;
  #cleanups: (() => void)[] | undefined;
  #lastChild: Scope | undefined;
  #previous: Scope | undefined;
  #next: Scope | undefined;

  /** A scope that is not `owned` takes its path and contexts from `parent`, but neither rests nor ends with it. */
  constructor(parent: Scope | undefined, gate: Gate | undefined = parent?.gate, owned = true) {
    this.parent = parent;
    this.gate = owned ? gate : undefined;
    if (!parent || !owned) return;
    if (gate && gate !== parent.gate) gate.scope = this;
    this.#previous = parent.#lastChild;
    if (this.#previous) this.#previous.#next = this;
    parent.#lastChild = this;
  }

  /** Whether handlers and bindings may run: the scope has not ended, and no branch around it is closed. */
  get isActive(): boolean {
    return !this.ended && this.gate?.blocker() === undefined;
  }

  /** Whether this is `other`, or is owned by it through any number of scopes. */
  endsWith(other: Scope | undefined): boolean {
    if (this === other) return true;
    const { parent } = this;
    const isOwned = parent !== undefined && (this.#next !== undefined || parent.#lastChild === this);
    return isOwned && parent.endsWith(other);
  }

  /** As `isActive`, for the engine's own steps. No batch is open then, so no gate has anything to decide. */
  get isPassable(): boolean {
    return !this.ended && this.gate?.isPassable !== false;
  }

  /** Tells `watcher`, in the place of an earlier one, whenever `isPassable` may have changed. */
  watchPassage(watcher: PassageWatcher): void {
    this.#passageWatcher = watcher;
    this.gate?.noteWatched();
  }

  /** For the gate of this scope: tells the watchers of all that it guards. */
  announcePassage(): void {
    this.#passageWatcher?.onPassageChanged();
    for (let child = this.#lastChild; child; child = child.#previous) child.announcePassage();
  }

  /** Runs `cleanup` when the scope ends, or at once if it has. */
  onEnd(cleanup: () => void): void {
    if (this.ended) cleanup();
    // An empty array would grow to 17 places at once, and most scopes need one.
    else if (this.#cleanups) this.#cleanups.push(cleanup);
    else this.#cleanups = [cleanup];
  }

  /** Withdraws a cleanup whose work is already done, so that a long-lived scope does not collect them. */
  forget(cleanup: () => void): void {
    const at = this.#cleanups?.lastIndexOf(cleanup) ?? -1;
    if (at >= 0) this.#cleanups?.splice(at, 1);
  }

  /** Cleanups run before the children end, so that they still find the nodes. One that throws stops no other. */
  end(): void {
    if (this.ended) return;
    this.ended = true;
    this.#unlink();
    this.#passageWatcher?.onPassageChanged();
    const cleanups = this.#cleanups;
    this.#cleanups = undefined;
    if (cleanups) batch(() => untracked(() => this.#clean(cleanups)));
    while (this.#lastChild) this.#lastChild.end();
  }

  /** Runs a user's handler as one batch. An error, thrown or rejected, is reported with this scope's path. */
  handle(handler: () => unknown): void {
    handleIn(this, handler);
  }

  /** Looks after an async function that this scope started: what it rejects with is reported. */
  supervise(work: Promise<unknown>): void {
    countCoroutine(this, work).catch((error: unknown) => this.report(error));
  }

  /** As `handle`, unless the scope rests or has ended. */
  handleIfActive(handler: () => unknown): void {
    if (this.isActive) this.handle(handler);
  }

  /** The view that this scope belongs to, innermost first: `Sprite2D "Player" in Hero > Level`. */
  get path(): string {
    const subject = this.subject;
    if (subject === undefined) return this.parent?.path ?? "";
    const names: string[] = [];
    for (let scope = this.parent; scope; scope = scope.parent) {
      const isNodeNamedAfterComponent = scope.subject !== scope.name && scope.parent?.subject === scope.name;
      if (scope.name && !isNodeNamedAfterComponent) names.push(scope.name);
    }
    if (names.length > LONGEST_PATH) names.splice(LONGEST_PATH - 2, names.length - LONGEST_PATH, "…");
    return names.length > 0 ? `${subject} in ${names.join(" > ")}` : subject;
  }

  /** The error with this scope's path in front, unless it has a path already. */
  locate(thrown: unknown): Error {
    const cause = toError(thrown);
    const path = this.path;
    if (located.has(cause) || path === "") return cause;
    const error = new (cause instanceof TypeError ? TypeError : Error)(`${path}: ${cause.message}`, { cause });
    located.add(error);
    return error;
  }

  report(thrown: unknown): void {
    this.raise(this.locate(thrown));
  }

  /** Hands an error to the nearest living scope with a `catcher`, or to the application. */
  raise(error: Error): void {
    const { catcher, parent } = this;
    if (catcher && !this.ended) {
      try {
        return untracked(() => catcher(error));
      } catch (thrown) {
        error = this.locate(thrown);
      }
    }
    if (parent) parent.raise(error);
    else reportError(error);
  }

  protected get subject(): string | undefined {
    return this.name;
  }

  #clean(cleanups: (() => void)[]): void {
    for (let at = cleanups.length - 1; at >= 0; at--) {
      try {
        cleanups[at]();
      } catch (error) {
        this.report(error);
      }
    }
  }

  #unlink(): void {
    if (this.#previous) this.#previous.#next = this.#next;
    if (this.#next) this.#next.#previous = this.#previous;
    else if (this.parent && this.parent.#lastChild === this) this.parent.#lastChild = this.#previous;
    this.#previous = this.#next = undefined;
  }
}

/** Runs `cleanup` when the enclosing component, row or branch ends, or before the enclosing effect runs again. */
export function onCleanup(cleanup: () => void): void {
  if (!current) throw new Error("onCleanup was called outside a component, effect or handler, so it would never run.");
  current.onEnd(cleanup);
}
