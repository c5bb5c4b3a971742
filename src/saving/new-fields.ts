// Stored data lacks a field of its default either because an update added it, or because the player removed it.
// So the removed ones are noted beside the data when it is written.
import { isPlainObject } from "../common/plain.js";

/** The paths of the default's fields that the data lacked when it was written. */
export type Removed = readonly (readonly string[])[];

export function removedFields(model: unknown, data: unknown): string[][] {
  if (!isPlainObject(model) || !isPlainObject(data) || model === data) return [];
  return Object.keys(model).flatMap((key) =>
    Object.hasOwn(data, key) ? removedFields(model[key], data[key]).map((path) => [key, ...path]) : [[key]],
  );
}

/** Undefined where a file has no such note, or a damaged one. */
export function readRemoved(json: unknown): Removed | undefined {
  const isPath = (path: unknown): boolean => Array.isArray(path) && path.every((key) => typeof key === "string");
  return Array.isArray(json) && json.every(isPath) ? json : undefined;
}

/** The entries of a record are all of one type. */
function mayBeRecord(model: object): boolean {
  const typeOf = (value: unknown): unknown => value === null || value === undefined || Object.getPrototypeOf(value);
  return new Set(Object.values(model).map(typeOf)).size === 1;
}

/**
 * `data` with the fields that `model` has gained, at any depth, or `data` itself if there are none. With no note of what
 * was removed, nothing is added to what may be a record.
 */
export function withNewFields<T>(model: unknown, data: T, removed: Removed | undefined): T {
  const gone = new Set(removed?.map((path) => JSON.stringify(path)));

  function fill(model: unknown, data: unknown, path: string[]): unknown {
    if (!isPlainObject(model) || !isPlainObject(data) || model === data) return data;
    const mayGrow = removed !== undefined || !mayBeRecord(model);
    const changed = Object.entries(model).flatMap(([key, initial]): [string, unknown][] => {
      if (!Object.hasOwn(data, key))
        return mayGrow && !gone.has(JSON.stringify([...path, key])) ? [[key, initial]] : [];
      const filled = fill(initial, data[key], [...path, key]);
      return Object.is(filled, data[key]) ? [] : [[key, filled]];
    });
    return changed.length > 0 ? { ...data, ...Object.fromEntries(changed) } : data;
  }
  return fill(model, data, []) as T;
}
