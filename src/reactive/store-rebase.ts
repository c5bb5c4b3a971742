// Carries a step of the history over to a state that ignored events have changed since.
import { isPlainObject } from "../common/plain.js";

type Entries = ReadonlyMap<unknown, unknown>;

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

function rebaseEntries(target: Entries, from: Entries, to: Entries): Map<unknown, unknown> {
  const result = new Map<unknown, unknown>();
  for (const [key, value] of to) {
    if (from.has(key) && target.has(key)) result.set(key, rebase(target.get(key), from.get(key), value));
    else if (!from.has(key) || !Object.is(from.get(key), value)) result.set(key, value);
  }
  for (const [key, value] of target) if (!from.has(key) && !to.has(key)) result.set(key, value);
  return result;
}

/** An object that the step only moved takes its other changes along. */
function rebaseItems(target: readonly unknown[], from: readonly unknown[], to: readonly unknown[]): unknown[] {
  const places = new Map(from.map((item, at) => [item, at]));
  const kept = new Set(to);
  const items = to.flatMap((item, at) => {
    const was = at < from.length && Object.is(from[at], item) ? at : isObject(item) ? places.get(item) : undefined;
    if (was !== undefined) return target.slice(was, was + 1);
    const isEdited = at < from.length && at < target.length && !kept.has(from[at]);
    return [isEdited ? rebase(target[at], from[at], item) : item];
  });
  return items.concat(target.slice(from.length));
}

function rebaseMembers(target: Set<unknown>, from: Set<unknown>, to: Set<unknown>): unknown[] {
  const [targetList, fromList] = [[...target], [...from]];
  // An edited member is a new object in the old one's place.
  const isOnlyEdited =
    target.size === from.size &&
    targetList.every((member, at) => Object.is(member, fromList[at]) || (isPlainObject(member) && !from.has(member)));
  if (isOnlyEdited) return rebaseItems(targetList, fromList, [...to]);
  const remaining = [...to].filter((member) => target.has(member) || !from.has(member));
  return remaining.concat(targetList.filter((member) => !from.has(member)));
}

/** Changes `target` as `from` was changed into `to`. Where both changed one field, `to` wins. */
export function rebase<T>(target: T, from: T, to: T): T;
export function rebase(target: unknown, from: unknown, to: unknown): unknown {
  if (Object.is(target, from)) return to;
  if (Object.is(from, to)) return target;
  if (Array.isArray(target) && Array.isArray(from) && Array.isArray(to)) return rebaseItems(target, from, to);
  if (target instanceof Map && from instanceof Map && to instanceof Map) return rebaseEntries(target, from, to);
  if (target instanceof Set && from instanceof Set && to instanceof Set)
    return new Set(rebaseMembers(target, from, to));
  if (!isPlainObject(target) || !isPlainObject(from) || !isPlainObject(to)) return to;
  const fieldsOf = (object: object): Entries =>
    new Map(Reflect.ownKeys(object).map((key) => [key, Reflect.get(object, key)]));
  const fields = Object.fromEntries(rebaseEntries(fieldsOf(target), fieldsOf(from), fieldsOf(to)));
  return Object.setPrototypeOf(fields, Object.getPrototypeOf(to));
}
