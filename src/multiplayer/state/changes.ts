// The difference between two values, as edits that turn one into the other.
import { isPlainObject } from "../../common/plain.js";
import { isSameValue } from "../../godot/internal.js";
import { Refusal } from "../dropped.js";
import { DEEPEST } from "../limits.js";

type Path = readonly (string | number)[];

/** Removes what is at a path, sets it, or splices the array there. */
export type Edit =
  | readonly [path: Path]
  | readonly [path: Path, value: unknown]
  | readonly [path: Path, items: readonly unknown[], start: number, removed: number];

/** More than this for one value, and it is sent whole. */
export const MOST_EDITS = 1000;

export const wholeOf = (value: unknown, path: Path = []): Edit => (value === undefined ? [path] : [path, value]);

/** What an item is recognised by after it has moved. Numbers repeat too often to tell anything. */
function markOf(item: unknown): unknown {
  if (isPlainObject(item)) return item.id ?? item;
  return typeof item === "string" || Array.isArray(item) ? item : undefined;
}

function placesOf(items: readonly unknown[], from: number, to: number): Map<unknown, number> {
  const places = new Map<unknown, number>();
  for (let at = from; at < to; at++) places.set(markOf(items[at]), at);
  places.delete(undefined);
  return places;
}

function compareArrays(before: readonly unknown[], after: readonly unknown[], path: Path, edits: Edit[]): void {
  let [old, at, oldEnd, end] = [0, 0, before.length, after.length];
  while (at < oldEnd && at < end && isSameValue(before[at], after[at])) old = ++at;
  while (oldEnd > old && end > at && isSameValue(before[oldEnd - 1], after[end - 1]))
    [oldEnd, end] = [oldEnd - 1, end - 1];
  const [oldPlaces, newPlaces] = [placesOf(before, old, oldEnd), placesOf(after, at, end)];
  while (old < oldEnd && at < end) {
    const [oldMark, mark] = [markOf(before[old]), markOf(after[at])];
    const gone = oldMark === mark ? 0 : (oldPlaces.get(mark) ?? 0) - old;
    const come = oldMark === mark ? 0 : (newPlaces.get(oldMark) ?? 0) - at;
    if (gone > 0 && (come <= 0 || gone <= come)) {
      edits.push([path, [], at, gone]);
      old += gone;
    } else if (come > 0) {
      edits.push([path, after.slice(at, at + come), at, 0]);
      at += come;
    } else compare(before[old++] ?? null, after[at] ?? null, [...path, at++], edits);
  }
  if (old < oldEnd || at < end) edits.push([path, after.slice(at, end), at, oldEnd - old]);
}

type Fields = Record<string, unknown>;

const keysOf = (fields: Fields): string[] => Object.keys(fields).filter((key) => fields[key] !== undefined);
const fieldOf = (fields: Fields, key: string): unknown => (Object.hasOwn(fields, key) ? fields[key] : undefined);

/** Edits add fields at the end, and every peer must list them in one order. */
function keepsOrder(before: Fields, after: Fields): boolean {
  const keys = keysOf(after);
  const kept = keysOf(before).filter((key) => fieldOf(after, key) !== undefined);
  const edited = Object.keys(Object.fromEntries([...kept, ...keys].map((key) => [key, true])));
  return edited.every((key, at) => key === keys[at]);
}

function compare(before: unknown, after: unknown, path: Path, edits: Edit[]): void {
  if (isSameValue(before, after)) return;
  if (Array.isArray(before) && Array.isArray(after)) compareArrays(before, after, path, edits);
  else if (isPlainObject(before) && isPlainObject(after) && keepsOrder(before, after)) {
    for (const key of keysOf(before)) if (fieldOf(after, key) === undefined) edits.push([[...path, key]]);
    for (const key of keysOf(after)) compare(fieldOf(before, key), after[key], [...path, key], edits);
  } else edits.push(wholeOf(after, path));
}

export function editsBetween(before: unknown, after: unknown): Edit[] {
  const edits: Edit[] = [];
  compare(before, after, [], edits);
  return edits;
}

export const unreadable = (): Refusal => new Refusal("data", "it cannot be read.");

const isIndex = (at: unknown, most: number): at is number =>
  typeof at === "number" && Number.isInteger(at) && at >= 0 && at <= most;

/** Applies edits that a peer sent, and throws if they do not fit. What they leave alone keeps its identity. */
export function applyEdits(value: unknown, edits: unknown): unknown {
  if (!Array.isArray(edits) || edits.length > MOST_EDITS) throw unreadable();
  const root = [value];
  const copies = new Set<unknown>([root]);

  function assertPlace(holder: unknown, key: unknown): asserts holder is Record<string | number, unknown> {
    const isField = isPlainObject(holder) && typeof key === "string" && key !== "__proto__";
    if (!(Array.isArray(holder) ? isIndex(key, holder.length - 1) : isField)) throw unreadable();
  }

  function writable(holder: unknown, key: string | number): unknown {
    assertPlace(holder, key);
    const inner = Object.hasOwn(holder, key) ? holder[key] : undefined;
    if (copies.has(inner)) return inner;
    if (!Array.isArray(inner) && !isPlainObject(inner)) throw unreadable();
    copies.add((holder[key] = Array.isArray(inner) ? [...inner] : { ...inner }));
    return holder[key];
  }

  for (const edit of edits) {
    if (!Array.isArray(edit) || !Array.isArray(edit[0]) || edit[0].length > DEEPEST) throw unreadable();
    const [path, given, start, removed] = [[0, ...edit[0]], ...edit.slice(1)];
    const key = path.pop();
    const holder: unknown = path.reduce(writable, root);
    if (edit.length > 2) {
      const items = writable(holder, key);
      if (!Array.isArray(items) || !Array.isArray(given)) throw unreadable();
      if (!isIndex(start, items.length) || !isIndex(removed, items.length - start)) throw unreadable();
      const rest = items.splice(start).slice(removed);
      for (const part of [given, rest]) for (const item of part) items.push(item);
      continue;
    }
    assertPlace(holder, key);
    if (edit.length === 1 && !Array.isArray(holder)) delete holder[key];
    else holder[key] = given;
  }
  return root[0];
}
