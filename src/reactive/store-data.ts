// What a store regards as its own data. Instances of classes, engine objects among them, are only carried along.
import { isPlainObject } from "../common/plain.js";

type Method = (...args: never[]) => unknown;
type MethodName<T> = { [K in keyof T]-?: T[K] extends Method ? K : never }[keyof T];

/** State as a reducer sees it: plain data is writable, and anything with methods is as it was. */
export type Draft<T> = T extends Method
  ? T
  : T extends readonly unknown[]
    ? { -readonly [K in keyof T]: Draft<T[K]> }
    : T extends ReadonlyMap<infer K, infer V>
      ? Map<K, Draft<V>>
      : T extends ReadonlySet<infer V>
        ? Set<Draft<V>>
        : T extends object
          ? [MethodName<T>] extends [never]
            ? { -readonly [K in keyof T]: Draft<T[K]> }
            : T
          : T;

/**
 * Freezes plain data in depth, so that a change outside a reducer throws instead of going unseen. The instances and the
 * keys of Maps that it comes across are left as they are, and added to `carried`.
 */
export function freezeData<T>(root: T, carried?: object[]): T {
  const waiting: unknown[] = [root];
  while (waiting.length > 0) {
    const value = waiting.pop();
    if (typeof value !== "object" || value === null) continue;
    const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
    if (!isCollection && !isPlainObject(value)) carried?.push(value);
    else if (!Object.isFrozen(value)) {
      Object.freeze(value);
      for (const inner of isCollection ? value.values() : Object.values(value)) waiting.push(inner);
      if (carried && value instanceof Map) for (const key of value.keys()) if (Object(key) === key) carried.push(key);
    }
  }
  return root;
}

/** Whether two states with the same contents hold them in another order somewhere, which no patch tells. */
export function isReordered(before: unknown, after: unknown): boolean {
  if (Object.is(before, after)) return false;
  const [old, now] = [before, after].map((value): unknown[] | undefined => {
    if (value instanceof Map) return [...value.keys(), ...value.values()];
    if (value instanceof Set || Array.isArray(value)) return [...value];
    return isPlainObject(value) ? [...Object.keys(value), ...Object.values(value)] : undefined;
  });
  // Frozen data was there before the commit, so it has moved here.
  if (!old || !now || Object.isFrozen(after) || old.length !== now.length) return true;
  return old.some((part, at) => isReordered(part, now[at]));
}

/** Whether `value` looks like another version of `state`. */
export function hasFieldsOf(state: unknown, value: unknown): boolean {
  if (!isPlainObject(value) || !isPlainObject(state) || value === state) return false;
  const fields = Object.keys(state);
  return fields.length > 0 && fields.every((field) => Object.hasOwn(value, field));
}

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const value = Object(a) as { variantType?: unknown; equals?(other: unknown): boolean };
  return value.variantType !== undefined && value.constructor === Object(b).constructor && value.equals?.(b) === true;
}

/** Selectors often build their result, so arrays and plain objects are compared one level deep, and vectors by value. */
export function isSameSelection(a: unknown, b: unknown): boolean {
  if (isSame(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const [keys, otherKeys] = [Object.keys(a), Object.keys(b)];
  return keys.length === otherKeys.length && keys.every((key, at) => key === otherKeys[at] && isSame(a[key], b[key]));
}
