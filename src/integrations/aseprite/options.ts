import { describe } from "../../common/describe.js";
import { listChoices } from "../../common/suggest.js";
import type { AseTiming } from "./format/animations.js";
import type { AseLayerName } from "./names.js";

/**
 * Where a frame is drawn.
 * - `"canvas"`: a trimmed frame goes back to its place on the canvas.
 * - `"applyPivotOrCenter"`: the same, with a slice's pivot, if there is one, at the node's position.
 * - `"ignore"`: a trimmed frame stays trimmed.
 */
export type AseTrimming = "canvas" | "applyPivotOrCenter" | "ignore";

/** A layer or group by its name or its `Group/Layer` path, or several. `undefined` is all that are visible. */
export type AseLayers<P extends string = string> = AseLayerName<P> | readonly AseLayerName<P>[] | undefined;

/** Which layers an Aseprite file's frames show, and how they are timed and placed. */
export interface AseFramesOptions<P extends string = string> {
  readonly layer?: AseLayers<P>;
  /** `"delaysGCD"` by default, which keeps every duration exactly. */
  readonly timing?: AseTiming;
  /** `"canvas"` by default. */
  readonly trimming?: AseTrimming;
}

/** Options with their defaults filled in. */
export interface Look {
  readonly layers: readonly string[] | undefined;
  readonly timing: AseTiming;
  readonly trimming: AseTrimming;
}

const TRIMMINGS: readonly AseTrimming[] = ["canvas", "applyPivotOrCenter", "ignore"];

export function layerList(layer: AseLayers): readonly string[] | undefined {
  if (layer === undefined) return undefined;
  const names: unknown[] = [layer].flat();
  if (names.every((name) => typeof name === "string")) return [...new Set(names)].sort();
  throw new TypeError(`layer must be a name or a list of names, not ${describe(layer)}.`);
}

export function lookOf({ layer, timing = "delaysGCD", trimming = "canvas" }: AseFramesOptions): Look {
  const isUniform = typeof timing === "object" && Number.isFinite(timing?.uniformFPS) && timing.uniformFPS > 0;
  if (!isUniform && timing !== "delaysGCD" && timing !== "exactDelays") {
    throw new TypeError(
      `timing must be "delaysGCD", "exactDelays" or { uniformFPS } above 0, not ${describe(timing)}.`,
    );
  }
  if (!TRIMMINGS.includes(trimming)) {
    throw new TypeError(`trimming must be one of ${listChoices(TRIMMINGS)}, not ${describe(trimming)}.`);
  }
  return { layers: layerList(layer), timing, trimming };
}
