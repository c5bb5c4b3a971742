import { describe } from "../common/describe.js";
import { enumCoercer } from "../godot/internal.js";
import { Tween, variant } from "../godot/index.js";
import type { CurveOptions, Ease, Trans } from "./types.js";

export interface Curve {
  trans?: Trans;
  ease?: Ease;
}

export function checkSeconds(what: string, seconds: unknown): number {
  if (typeof seconds === "number" && seconds >= 0 && seconds < Infinity) return seconds;
  throw new RangeError(`${what} must be a finite number of seconds, 0 or more, not ${describe(seconds)}.`);
}

function checker<T>(enumName: string): (name: T) => T {
  let coerce: ((value: unknown) => number) | undefined;
  return (name) => ((coerce ??= enumCoercer(enumName, false))(name), name);
}

export const checkTrans = /* @__PURE__ */ checker<Trans>("Tween.TransitionType");
export const checkEase = /* @__PURE__ */ checker<Ease>("Tween.EaseType");

export function checkCurve({ trans = "linear", ease = "inOut", delay = 0 }: CurveOptions): Required<CurveOptions> {
  return { trans: checkTrans(trans), ease: checkEase(ease), delay: checkSeconds("A delay", delay) };
}

/** How far along its way a curve is, when `share` of its time has passed. */
export function weightAt(share: number, { trans = "linear", ease = "inOut" }: Curve): number {
  if (trans === "linear") return share;
  return Tween.interpolateValue(variant("float", 0), variant("float", 1), share, 1, trans, ease) as number;
}
