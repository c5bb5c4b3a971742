import { describe } from "../common/describe.js";
import { Node, isAlive } from "../godot/index.js";
import { currentOwner } from "../reactive/index.js";
import { checkCurve, checkSeconds } from "./curve.js";
import { goalsOf } from "./goals.js";
import { Handle, type TweenHandle } from "./handle.js";
import { Motion } from "./motion.js";
import { recordSteps, type Sequence } from "./sequence.js";
import { tracksTo } from "./steps.js";
import type { CurveOptions, TweenProps } from "./types.js";

/** A tween's curve and delay, and an earlier tween that it replaces. */
export interface TweenOptions extends CurveOptions {
  /** An earlier tween to kill first, if there is one. */
  readonly killing?: TweenHandle | null;
}

/**
 * Animates properties of a node from their current values. It ends with the node, and takes its properties over from
 * any older tween.
 *
 * ```ts
 * await tween(button, { scale: [1.1, 1.1], alpha: 0 }, 0.1).trans("quad").ease("out");
 * ```
 */
export function tween<N extends Node>(
  node: N,
  props: NoInfer<TweenProps<N>>,
  seconds: number,
  options?: TweenOptions,
): TweenHandle<N>;
/** Plays steps in turn: `tween(icon, (seq) => seq.to({ positionX: 40 }, 0.5).wait(0.1).to({ positionX: 0 }, 0.5))`. */
export function tween<N extends Node>(
  node: N,
  steps: (sequence: Sequence<NoInfer<N>>) => unknown,
  options?: TweenOptions,
): TweenHandle<N>;
export function tween(node: Node, what: unknown, third?: unknown, fourth?: TweenOptions): TweenHandle {
  if (!(node instanceof Node)) throw new TypeError(`tween needs a node, not ${describe(node)}.`);
  if (!isAlive(node)) throw new Error(`tween: this ${node.constructor.name} has been freed. Check isAlive() first.`);
  const steps =
    typeof what === "function"
      ? recordSteps(node, what as (sequence: Sequence<Node>) => unknown)
      : [{ tracks: tracksTo(goalsOf(node, what), checkSeconds("A tween's duration", third)), wait: 0 }];
  const options = typeof what === "function" ? (third as TweenOptions | undefined) : fourth;
  const curve = options && checkCurve(options);
  options?.killing?.kill();
  return new Handle(new Motion(node, steps, currentOwner(), curve));
}
