import { addedMethods } from "../godot/internal.js";
import { definedModifiers } from "./modifier-registry.js";

/**
 * Defines modifiers, or adds methods to engine classes. A built game holds only those whose names its code mentions, or
 * any of the words that the feature returns.
 */
export type Feature = () => readonly string[] | void;

const used = /* @__PURE__ */ new Map<Feature, readonly string[]>();

/** Runs a feature, unless it has run. Returns the names of what it defined. */
export function useFeature(feature: Feature): readonly string[] {
  if (!used.has(feature)) {
    const [modifiers, methods] = [definedModifiers.length, addedMethods.length];
    used.set(feature, []);
    const words = feature() ?? [];
    used.set(feature, [...definedModifiers.slice(modifiers), ...addedMethods.slice(methods), ...words]);
  }
  return used.get(feature) as string[];
}
