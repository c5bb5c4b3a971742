import { handlerOf } from "../dsl/internal.js";
import type { Node } from "../godot/index.js";
import { checkEase, checkSeconds, checkTrans } from "./curve.js";
import { goalsOf } from "./goals.js";
import { startFrom, tracksTo, waitStep, type Step, type Track } from "./steps.js";
import type { Ease, Trans, TweenProps } from "./types.js";

/** Steps that run one after another. `trans`, `ease`, `delay` and `from` describe the `to` before them. */
export interface Sequence<N extends Node> {
  to(props: TweenProps<N>, seconds: number): this;
  wait(seconds: number): this;
  call(callback: (node: N) => unknown): this;
  /** Makes the next `to` run together with the step before it. */
  parallel(): this;
  trans(trans: Trans): this;
  ease(ease: Ease): this;
  delay(seconds: number): this;
  from(props: TweenProps<N>): this;
}

class Recorder<N extends Node> implements Sequence<N> {
  readonly steps: Step[] = [];
  readonly #node: N;
  #latest: Track[] | undefined;
  #isParallel = false;

  constructor(node: N) {
    this.#node = node;
  }

  to(props: TweenProps<N>, seconds: number): this {
    this.#latest = tracksTo(goalsOf(this.#node, props), checkSeconds("A tween's duration", seconds));
    const joined = (this.#isParallel && this.steps.pop()) || waitStep(0);
    this.steps.push({ ...joined, tracks: [...joined.tracks, ...this.#latest] });
    this.#isParallel = false;
    return this;
  }

  wait(seconds: number): this {
    return this.#add("wait", waitStep(checkSeconds("A wait", seconds)));
  }

  call(callback: (node: N) => unknown): this {
    const [node, handler] = [this.#node, handlerOf("call", callback)];
    return this.#add("call", { ...waitStep(0), call: () => handler(node) });
  }

  parallel(): this {
    // A call takes no time, so what follows it starts with it anyway.
    this.#isParallel = !this.steps[this.steps.length - 1]?.call;
    return this;
  }

  trans(trans: Trans): this {
    for (const track of this.#latestTracks("trans")) track.trans = checkTrans(trans);
    return this;
  }

  ease(ease: Ease): this {
    for (const track of this.#latestTracks("ease")) track.ease = checkEase(ease);
    return this;
  }

  delay(seconds: number): this {
    for (const track of this.#latestTracks("delay")) track.delay = checkSeconds("A delay", seconds);
    return this;
  }

  from(props: TweenProps<N>): this {
    startFrom(this.#latestTracks("from"), goalsOf(this.#node, props));
    return this;
  }

  #add(method: string, step: Step): this {
    if (this.#isParallel) throw new Error(`parallel() must be followed by to(), not by ${method}().`);
    this.steps.push(step);
    this.#latest = undefined;
    return this;
  }

  #latestTracks(method: string): Track[] {
    if (this.#latest) return this.#latest;
    throw new Error(`${method}() describes the to() before it, and there is none.`);
  }
}

/** Runs a user's description of a sequence, and returns its steps. */
export function recordSteps<N extends Node>(node: N, record: (sequence: Sequence<N>) => unknown): Step[] {
  const recorder = new Recorder(node);
  record(recorder);
  return recorder.steps.length > 0 ? [...recorder.steps] : [waitStep(0)];
}
