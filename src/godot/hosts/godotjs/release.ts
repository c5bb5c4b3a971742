// GodotJS's build of the original QuickJS never runs its cycle collector, so a wrapper and its native object would keep
// each other for good. There the link back to the wrapper is cut while the engine holds no reference of its own.
import { jsb, lazy, nativeClass, nativeMethod } from "./bindings.js";

const SWEEP_INTERVAL_MS = 100;
const OLD_CHECKED_EACH_SWEEP = 128;

const Resource = nativeClass("Resource");
const referenceCount = nativeMethod<number>("RefCounted", "get_reference_count");
const call = nativeMethod<unknown>("Object", "call");

const collectsCycles = lazy(() => !/^quickjs-\d/.test(jsb().impl));

type Cut = (native: object) => void;

let young: object[] = [];
const old = new Set<object>();
/**
 * Held until the next sweep. GodotJS drops its own hold a little late, and aborts if that frees an object that has a
 * function connected to it.
 */
let leaving: object[] = [];
let isScheduled = false;

/** The engine hands a loaded resource out again by its path, though its cache holds no reference. */
function isKnownToEngine(native: object): boolean {
  return referenceCount(native) > 1 || (native instanceof Resource() && call(native, "get_path") !== "");
}

function sweep(cut: Cut): void {
  const due = young;
  young = [];
  leaving = [];
  // As many old ones as new ones, so that the sweep keeps up.
  const limit = due.length * 2 + OLD_CHECKED_EACH_SWEEP;
  for (const native of old) if (due.push(native) >= limit) break;
  for (const native of due) {
    old.delete(native);
    if (isKnownToEngine(native)) old.add(native);
    else leaving.push(native);
  }
  for (const native of leaving) cut(native);
  isScheduled = false;
  if (old.size + leaving.length > 0) schedule(cut);
}

/** A timer runs between frames, when no call that is about to hand the object to the engine is under way. */
function schedule(cut: Cut): void {
  if (!isScheduled) setTimeout(() => sweep(cut), SWEEP_INTERVAL_MS);
  isScheduled = true;
}

/** Calls `cut` once only JavaScript holds this reference-counted object, where the JavaScript engine needs that. */
export function cutWhenUnused(native: object, cut: Cut): void {
  if (collectsCycles()) return;
  young.push(native);
  schedule(cut);
}
