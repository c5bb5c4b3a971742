import { handlerOf } from "../../dsl/internal.js";
import { Color, Vector2 } from "../../godot/index.js";
import { checkSeconds } from "../curve.js";
import type { IrisOptions, TransitionKind } from "./types.js";

/** A transition with its options checked and filled in. */
export interface Request extends Required<IrisOptions> {
  readonly kind: TransitionKind;
  readonly color: Color;
  readonly center: Vector2;
}

const nothing = (): void => {};

export function requestOf(kind: TransitionKind, options: IrisOptions = {}): Request {
  const center = Vector2.from(options.center ?? [0.5, 0.5]);
  if (!Number.isFinite(center.x + center.y)) throw new RangeError(`An iris needs a finite center, not ${center}.`);
  return {
    kind,
    center,
    color: Color.from(options.color ?? "black"),
    duration: checkSeconds("A transition's duration", options.duration ?? 1),
    holdDuration: checkSeconds("A transition's holdDuration", options.holdDuration ?? 0),
    waitForResume: options.waitForResume ?? false,
    blockInput: options.blockInput ?? true,
    onMidpoint: handlerOf("onMidpoint", options.onMidpoint ?? nothing),
    onComplete: handlerOf("onComplete", options.onComplete ?? nothing),
  };
}
