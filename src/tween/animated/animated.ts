import { sourceOf } from "../../dsl/modifiers/arguments.js";
import { NodeScope } from "../../dsl/object-scope.js";
import { isEngineRunning } from "../../godot/host.js";
import { isAlive } from "../../godot/index.js";
import type { Color, Vector2, Vector2Like, Vector3, Vector4 } from "../../godot/index.js";
import { ManagedSignal, Scope, currentScope, follow, read, untracked } from "../../reactive/index.js";
import type { ReadonlySignal, Source } from "../../reactive/index.js";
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

/**
 * A signal that starts at its source's value and glides to each new one. It costs nothing at rest.
 *
 * ```ts
 * Card().position(animated(() => placeOf(index.value), { spring: true }));
 * ```
 */
export function animated(source: Source<number>, options?: AnimatedOptions<number>): ReadonlySignal<number>;
export function animated(
  source: Source<Color | string>,
  options?: AnimatedOptions<Color | string>,
): ReadonlySignal<Color>;
export function animated(source: Source<Vector3>, options?: AnimatedOptions<Vector3>): ReadonlySignal<Vector3>;
export function animated(source: Source<Vector4>, options?: AnimatedOptions<Vector4>): ReadonlySignal<Vector4>;
export function animated(source: Source<Vector2Like>, options?: AnimatedOptions<Vector2Like>): ReadonlySignal<Vector2>;
export function animated(source: Source<Triple>, options?: AnimatedOptions<Triple>): ReadonlySignal<Triple>;
export function animated(source: Source<Quadruple>, options?: AnimatedOptions<Quadruple>): ReadonlySignal<Quadruple>;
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
