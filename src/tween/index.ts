export type { TweenHandle } from "./handle.js";
export type { Sequence } from "./sequence.js";
export { tween, type TweenOptions } from "./tween.js";
export type { CurveOptions, Ease, Trans, TweenOutcome, TweenProps, TweenValue } from "./types.js";
