import { sourceOf, NodeScope } from "../../dsl/internal.js";
import { isEngineRunning } from "../../godot/internal.js";
import {
  isAlive,
  type Color,
  type ColorLike,
  type Vector2,
  type Vector2Like,
  type Vector3,
  type Vector3Like,
  type Vector4,
  type Vector4Like,
} from "../../godot/index.js";
import {
  ManagedSignal,
  Scope,
  currentScope,
  follow,
  read,
  untracked,
  type ReadonlySignal,
  type Source,
} from "../../reactive/index.js";
import { startTicking, stopTicking } from "./clock.js";
import { moverFor, type SpringOptions, type TimedOptions } from "./movers.js";
import { shapeOf } from "./shapes.js";

/** A tween of a fixed duration ("quad" and "out" unless told otherwise), or a spring. */
export type AnimatedOptions<T = never> = (TimedOptions | SpringOptions) & {
  /** Starts here, and sets off for the source's value at once. */
  readonly from?: T;
};

/** It remembers the nodes that it feeds, since their process modes say whether it moves while the tree is paused. */
class AnimatedSignal extends ManagedSignal<unknown> {
  readonly #readers = new Set<NodeScope>();

  override get value(): unknown {
    const reader = currentScope();
    if (reader instanceof NodeScope && !this.#readers.has(reader)) {
      this.#readers.add(reader);
      reader.onEnd(() => this.#readers.delete(reader));
    }
    return super.value;
  }

  override set value(value: unknown) {
    super.value = value;
  }

  get feedsProcessingNode(): boolean {
    return [...this.#readers].some(({ object }) => isAlive(object) && object.isInsideTree() && object.canProcess());
  }
}

type Triple = readonly [number, number, number];
type Quadruple = readonly [number, number, number, number];
type Animatable = number | string | Color | Vector2Like | Vector3 | Vector4 | Triple | Quadruple;

/** What the signal holds for each kind of source. */
type Gliding<T> = T extends number
  ? number
  : T extends string | Color
    ? Color
    : T extends Vector3 | Vector4
      ? T
      : T extends Triple
        ? Triple
        : T extends Quadruple
          ? Quadruple
          : Vector2;
type Start<T> = T extends number
  ? number
  : T extends string | Color
    ? ColorLike
    : T extends Vector3 | Triple
      ? Vector3Like
      : T extends Vector4 | Quadruple
        ? Vector4Like
        : Vector2Like;

/**
 * A signal that starts at its source's value and glides to each new one. It costs nothing at rest.
 *
 * ```ts
 * Card().position(animated(() => placeOf(index.value), { spring: true }));
 * ```
 */
export function animated<T extends Animatable>(
  source: Source<T>,
  options?: AnimatedOptions<NoInfer<Start<T>>>,
): ReadonlySignal<Gliding<T>>;
export function animated(source: Source<unknown>, options: AnimatedOptions<unknown> = {}): ReadonlySignal<unknown> {
  const mover = moverFor(options);
  const first = untracked(() => read(sourceOf("animated", source)));
  const shape = shapeOf(first);
  let goal = shape.split(options.from ?? first);
  let current = goal;
  const signal = new AnimatedSignal(shape.join(current));

  function show(numbers: number[]): void {
    current = numbers;
    signal.update(shape.join(numbers));
  }

  function tick(delta: number, isPaused: boolean): void {
    if (isPaused && !signal.feedsProcessingNode) return;
    const numbers = mover.advance(delta);
    if (!numbers) stopTicking(tick);
    show(numbers ?? goal);
  }

  const owner = currentScope();
  if (owner?.ended) return signal;
  const scope = new Scope(owner);
  scope.onEnd(() => stopTicking(tick));
  follow(scope, () => {
    const next = shape.split(read(source));
    if (next.every((part, at) => part === goal[at])) return;
    goal = next;
    if (!isEngineRunning()) return show(goal);
    mover.aim(current, goal);
    startTicking(tick);
  });
  return signal;
}
