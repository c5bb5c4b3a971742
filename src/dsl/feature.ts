/** Defines modifiers, or adds methods to engine classes. A built game holds only those whose names its code mentions. */
export type Feature = () => void;

const used = /* @__PURE__ */ new Set<Feature>();

/** Runs a feature, unless it has run. */
export function useFeature(feature: Feature): void {
  if (used.has(feature)) return;
  used.add(feature);
  feature();
}
