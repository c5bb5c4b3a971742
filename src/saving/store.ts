// Snapshots hold value types, which the reactive layer does not know, so the public store is completed here.
import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { untracked, createStoreCore, type Reducer, type StoreCore, type StoreCoreOptions } from "../reactive/index.js";
import { fromJsonData, toJsonText, type Json } from "./json-data.js";
import { readRemoved, removedFields, withNewFields } from "./new-fields.js";
import { FORMAT, openEnvelope, storedVersion, upToDate, versionOf, type VersionOptions } from "./versions.js";

/** Plain JSON data. */
export interface StoreSnapshot {
  readonly format: number;
  readonly version: number;
  readonly state: Json;
  /** The paths of initial fields that the state lacks, which `restore` must not take for new ones. */
  readonly removed?: string[][];
}

/** A store's middleware, history and version, and what its snapshots leave out. */
export interface StoreOptions<S, E> extends StoreCoreOptions<S, E>, VersionOptions<Partial<S>> {
  /** Fields that snapshots leave out and `restore` leaves alone, such as those that hold nodes. */
  readonly transient?: readonly (keyof S & string)[];
}

/** State that changes only through events and a reducer. `createStore` makes one. */
export interface Store<S, E> extends StoreCore<S, E> {
  snapshot(): StoreSnapshot;
  /** Takes a snapshot or its JSON text, and clears the history. Fields that are new since get their initial values. */
  restore(snapshot: StoreSnapshot | string): void;
}

const SOURCE = "The snapshot";

function parse(snapshot: unknown): unknown {
  try {
    return typeof snapshot === "string" ? JSON.parse(snapshot.replace(/^\uFEFF/, "")) : snapshot;
  } catch (cause) {
    throw new TypeError(`${SOURCE} is not valid JSON, or is cut short.`, { cause });
  }
}

/**
 * State that changes only through events.
 * @example
 * const store = createStore({ health: 100 }, (draft, event: { amount: number }) => (draft.health -= event.amount));
 */
export function createStore<S extends object, E>(
  initial: S,
  reducer: Reducer<S, E>,
  options: NoInfer<StoreOptions<S, E>> = {},
): Store<S, E> {
  const version = versionOf(options);
  const transient: readonly string[] = options.transient ?? [];
  const [store, replace] = createStoreCore(initial, reducer, options);
  const fieldsOf = (state: object, isTransient: boolean): object =>
    Object.fromEntries(Object.entries(state).filter(([key]) => transient.includes(key) === isTransient));

  const model = isPlainObject(initial) ? fieldsOf(initial, false) : undefined;

  function snapshot(): StoreSnapshot {
    const present = untracked(() => store.value);
    const state = model ? fieldsOf(present, false) : present;
    const whole = { format: FORMAT, version, state: JSON.parse(toJsonText(state, "state")) };
    const removed = removedFields(model, state);
    // Even an empty note tells that a field which a nested object lacks is new.
    return removed.length > 0 || Object.values(model ?? {}).some(isPlainObject) ? { ...whole, removed } : whole;
  }

  function restore(given: StoreSnapshot | string): void {
    const envelope = openEnvelope(parse(given), "state", SOURCE);
    const state = upToDate(fromJsonData(envelope.state, "state"), storedVersion(envelope, SOURCE), options, SOURCE);
    if (!(isPlainObject(initial) ? isPlainObject(state) : state instanceof initial.constructor))
      throw new TypeError(`${SOURCE} holds ${describe(state)}, which is no state of this store.`);
    const removed = readRemoved(envelope.removed);
    const filled = withNewFields(model, state, removed);
    // With no note, every top-level field that it lacks is new.
    const added = removed ? {} : model;
    replace((present) => (model ? { ...added, ...filled, ...fieldsOf(present, true) } : state) as S);
  }

  return Object.assign(store, { snapshot, restore });
}
