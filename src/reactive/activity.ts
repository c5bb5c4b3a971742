import { untracked } from "@preact/signals-core";
import { reportError } from "../common/report.js";

/** Something that happened to a store or on a bus. `source` is that store or bus, and `name` the one it was given. */
export type Activity = { readonly source: object; readonly name: string | undefined } & (
  | { readonly kind: "publish"; readonly event: unknown }
  | {
      readonly kind: "commit" | "undo" | "redo" | "restore";
      readonly event: unknown;
      readonly before: unknown;
      readonly after: unknown;
    }
);

const observers = /* @__PURE__ */ new Set<(activity: Activity) => void>();

/** For development tools: follows every store and every bus. Returns a function that stops it. */
export function observeActivity(observer: (activity: Activity) => void): () => void {
  observers.add(observer);
  return () => void observers.delete(observer);
}

export function noteActivity(activity: Activity): void {
  for (const observer of observers) {
    try {
      untracked(() => observer(activity));
    } catch (error) {
      reportError(error);
    }
  }
}
