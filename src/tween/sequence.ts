import { describe } from "../common/describe.js";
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

/** Runs a user's description of a sequence, and returns its steps. */
export function recordSteps<N extends Node>(node: N, record: (sequence: Sequence<N>) => unknown): Step[] {
  const steps: Step[] = [];
  let latest: Track[] | undefined;
  let isParallel = false;

  function add(method: string, step: Step): void {
    if (isParallel) throw new Error(`parallel() must be followed by to(), not by ${method}().`);
    steps.push(step);
    latest = undefined;
  }

  function latestTracks(method: string): Track[] {
    if (latest) return latest;
    throw new Error(`${method}() describes the to() before it, and there is none.`);
  }

  const sequence: Sequence<N> = {
    to(props, seconds) {
      latest = tracksTo(goalsOf(node, props), checkSeconds("A tween's duration", seconds));
      const joined = (isParallel && steps.pop()) || waitStep(0);
      steps.push({ ...joined, tracks: [...joined.tracks, ...latest] });
      isParallel = false;
      return sequence;
    },
    wait(seconds) {
      add("wait", waitStep(checkSeconds("A wait", seconds)));
      return sequence;
    },
    call(callback) {
      if (typeof callback !== "function") throw new TypeError(`call needs a function, not ${describe(callback)}.`);
      add("call", { ...waitStep(0), call: () => callback(node) });
      return sequence;
    },
    parallel() {
      // A call takes no time, so what follows it starts with it anyway.
      isParallel = !steps[steps.length - 1]?.call;
      return sequence;
    },
    trans(trans) {
      for (const track of latestTracks("trans")) track.trans = checkTrans(trans);
      return sequence;
    },
    ease(ease) {
      for (const track of latestTracks("ease")) track.ease = checkEase(ease);
      return sequence;
    },
    delay(seconds) {
      for (const track of latestTracks("delay")) track.delay = checkSeconds("A delay", seconds);
      return sequence;
    },
    from(props) {
      startFrom(latestTracks("from"), goalsOf(node, props));
      return sequence;
    },
  };
  record(sequence);
  return steps.length > 0 ? [...steps] : [waitStep(0)];
}
