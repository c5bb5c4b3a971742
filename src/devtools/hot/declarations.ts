// The state, stores, contexts and buses that outlive the code that declared them.
import { isPlainObject } from "../../common/plain.js";
import { EngineObject } from "../../godot/internal.js";
import { isAlive } from "../../godot/index.js";
import {
  createContext,
  createEventBus,
  isSignal,
  state,
  untracked,
  type Scope,
  type Signal,
  type Middleware,
  type Reducer,
} from "../../reactive/index.js";
import { exported, type Exported } from "../../scripting/index.js";
import { createStore, type Store, type StoreOptions } from "../../saving/index.js";
import { Keeper } from "./keeper.js";
import type { DeclaredState } from "./states.js";

export type Maker = (...args: never[]) => unknown;

interface KeptStore {
  store: Store<object, unknown>;
  reducer: Reducer<object, unknown>;
  readonly middleware: Middleware<object, unknown>[];
}

function holdsFreedNode(value: unknown, depth = 3): boolean {
  if (value instanceof EngineObject) return !isAlive(value);
  if (depth === 0) return false;
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  const items = isCollection ? [...value.values()] : isPlainObject(value) ? Object.values(value) : [];
  return items.some((item) => holdsFreedNode(item, depth - 1));
}

function keep<T>(scope: Scope | undefined, id: string, take: (old: T | undefined) => T): T {
  const keeper = scope && Keeper.around(scope);
  const value = take(keeper?.claim(id, "") as T | undefined);
  if (scope) keeper?.add({ id, scope, signature: () => "", save: () => value });
  return value;
}

/** The store stays, with its state and history, and follows the new reducer and middleware. */
function keepStore(scope: Scope | undefined, id: string, name: string | undefined, args: unknown[]): unknown {
  const [initial, reducer, options] = args as [object, KeptStore["reducer"], StoreOptions<object, unknown>?];
  if (typeof reducer !== "function") return createStore(initial, reducer, options);
  const fields = isPlainObject(initial) ? Object.keys(initial).sort().join() : "";
  const kept = keep<KeptStore>(scope, `${id} ${fields}`, (old) => {
    if (old) return old;
    const middleware: KeptStore["middleware"] = [];
    const latest: KeptStore["reducer"] = (draft, event) => kept.reducer(draft, event);
    return { store: createStore(initial, latest, { name, ...options, middleware }), reducer, middleware };
  });
  kept.reducer = reducer;
  kept.middleware.splice(0, Infinity, ...(options?.middleware ?? []));
  return kept.store;
}

/** An export belongs to its scope, so it is made anew, and only a tweaked value carries over. */
function takeOver(made: Exported<unknown>, old: Exported<unknown> | undefined): Exported<unknown> {
  if (!old || String(old.peek()) === String(old.info.defaultValue)) return made;
  try {
    made.value = old.peek();
  } catch {
    // The new hints refuse it, so the default stands.
  }
  return made;
}

/** Calls `make`, or returns what the declaration with this id made before. `name` is that of its variable. */
export function declare(
  scope: Scope | undefined,
  id: string,
  name: string | undefined,
  make: Maker,
  args: unknown[],
): unknown {
  const fresh = (): unknown => make(...(args as never[]));
  switch (make) {
    case state:
      return keep(scope, id, (old) => (isSignal(old) && !holdsFreedNode(old.peek()) ? old : fresh()));
    case createStore:
      return keepStore(scope, id, name, args);
    case createEventBus:
      return keep(scope, id, (old) => old ?? createEventBus((args[0] as string | undefined) ?? name));
    case createContext:
      return keep<object>(scope, id, (old) => Object.assign(old ?? {}, fresh()));
    case exported:
      return keep<Exported<unknown>>(scope, id, (old) => takeOver(fresh() as Exported<unknown>, old));
    default:
      // A local variable that hides the import.
      return fresh();
  }
}

/** How the inspector reaches the value of what `make` made, if that is state. A store changes only through its events. */
export function accessOf(make: Maker, made: unknown): Pick<DeclaredState, "read" | "write"> | undefined {
  const holder = made as Signal<unknown>;
  const read = (): unknown => untracked(() => holder.value);
  if (make === state) return { read, write: (value) => void (holder.value = value) };
  return make === createStore ? { read } : undefined;
}
