// Immer replaces the drafts in plain data when a reducer ends. One in an instance or a Map's key would stay, and be dead.
import { isDraft } from "immer";
import { describe } from "../common/describe.js";

/** Objects that were found to hold no draft, so that a commit pays only for what it adds. */
const cleared = /* @__PURE__ */ new WeakSet<object>();

function isEndedDraft(value: object): boolean {
  try {
    // Only a revoked proxy makes this throw. The drafts of Maps and Sets are no proxies.
    Array.isArray(value);
  } catch {
    return true;
  }
  return (value instanceof Map || value instanceof Set) && isDraft(value);
}

/** Getters are not run. */
function partsOf(value: object): unknown[] {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Set || Array.isArray(value)) return [...value];
  if (ArrayBuffer.isView(value)) return [];
  return Reflect.ownKeys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
}

/** Throws if a draft can be reached from one of the instances and keys that a commit carries. */
export function refuseDrafts(carried: readonly object[]): void {
  for (const holder of carried) {
    if (cleared.has(holder)) continue;
    const reached = new Set([holder]);
    for (const value of reached) {
      if (isEndedDraft(value)) {
        const place = value === holder ? "as the key of a Map" : `in ${describe(holder)}`;
        throw new TypeError(
          `The reducer kept a part of its draft ${place}, where it could not be read after the commit. ` +
            "Keep an id there, or the same part of store.value.",
        );
      }
      for (const part of partsOf(value))
        if (typeof part === "object" && part !== null && !cleared.has(part)) reached.add(part);
    }
    for (const value of reached) cleared.add(value);
  }
}
