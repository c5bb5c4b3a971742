export { animated, type AnimatedOptions } from "./animated/animated.js";
export type { TweenHandle } from "./handle.js";
export type { Sequence as TweenSequence } from "./sequence.js";
export { TransitionManager, TransitionState } from "./transitions/manager.js";
export { TransitionEvent } from "./transitions/types.js";
export type {
  IrisOptions,
  TransitionKind,
  TransitionOptions,
  TransitionOutcome,
  TransitionPhase,
} from "./transitions/types.js";
export { tween, type TweenOptions } from "./tween.js";
export type { CurveOptions, Ease, Trans, TweenOutcome, TweenProps, TweenValue } from "./types.js";
export type {} from "./features.js";
