import { VariantType, type Node, type Quaternion } from "../godot/index.js";
import { release, sceneTree, type EngineObject } from "../godot/internal.js";
import { Cohort, type Follower } from "./cohort.js";
import { weightAt, type Curve } from "./curve.js";
import { tweenCalls } from "./engine-tweens.js";
import { fromNumbers, toNumbers } from "./parts.js";
import { lengthOf, totalLength, trackCount, type Step, type Track } from "./steps.js";

/** Steps, and how often they run. */
export interface Leg {
  readonly steps: readonly Step[];
  readonly passes: number;
}

/** Where a playback is: how many passes are done, which step runs, and for how long it has. */
export interface Place {
  readonly pass: number;
  readonly step: number;
  readonly seconds: number;
}

/** Its curve is for tracks that have none of their own. */
export interface Player extends Curve {
  readonly node: Node;
  run(call: () => unknown): void;
  /** `overshoot` is the part of the frame that was left over. */
  onLegEnd(overshoot: number): void;
}

/** Nearer to its goal than this, a track's start can no longer be told from its value. */
const LEAST_REMAINDER = 1e-4;

/** Puts a running track's slot back to the value at which its curve began. The engine does not tell that value. */
export function rewind(track: Track, seconds: number, curve: Curve): void {
  const { slot, value, delay, trans = curve.trans, ease = curve.ease } = track;
  if (seconds <= delay || seconds >= delay + track.seconds) return;
  const remainder = 1 - weightAt((seconds - delay) / track.seconds, { trans, ease });
  if (Math.abs(remainder) < LEAST_REMAINDER) return;
  const now = slot.read();
  if (slot.type === VariantType.quaternion) {
    return slot.write((value as Quaternion).slerp(now as Quaternion, 1 / remainder));
  }
  const goal = toNumbers(slot.type, value);
  const start = toNumbers(slot.type, now).map((part, at) => goal[at] + (part - goal[at]) / remainder);
  slot.write(fromNumbers(slot.type, start));
}

/** One engine `Tween` that plays one leg. No JavaScript runs between its calls and its end. */
export class Playback implements Leg, Follower {
  readonly steps: readonly Step[];
  readonly passes: number;
  readonly #player: Player;
  /** Released at the end: the engine holds closures that lead here, and so would never let go of the Tween. */
  #tween: EngineObject | undefined;
  /** One for each track of the leg, in order. */
  #tweeners: EngineObject[];
  readonly #headStart: number;
  #isListening = false;
  #leads: Cohort | undefined;
  #callsMade = 0;
  #isInCall = false;

  /** `start` plays `headStart` seconds at once. Unless it `isAwaited`, the player may hear of its end late. */
  constructor(player: Player, leg: Leg, headStart: number, isAwaited: boolean) {
    this.steps = leg.steps;
    this.passes = leg.passes;
    this.#player = player;
    this.#headStart = headStart;
    const calls = tweenCalls();
    // A Tween that is bound to a node takes no step while that is outside the tree.
    const tween = (this.#tween = (
      headStart > 0 ? calls.create(sceneTree()) : calls.createOn(player.node)
    ) as EngineObject);
    this.#tweeners = new Array(trackCount(leg.steps));
    try {
      let first = 0;
      for (const step of leg.steps) {
        this.#add(tween, step, first);
        first += step.tracks.length;
      }
    } catch (error) {
      this.stop();
      throw error;
    }
    if (leg.passes !== 1) calls.setLoops(tween, leg.passes === Infinity ? 0 : leg.passes);
    this.applyCurve(player);
    if (!isAwaited && headStart === 0 && leg.passes === 1) {
      const seconds = totalLength(leg.steps);
      if (Cohort.join(this, seconds)) return;
      this.#leads = new Cohort(seconds);
    }
    this.#connect(tween);
  }

  #connect(tween: EngineObject): void {
    this.#isListening = true;
    tweenCalls().connect(tween, "finished", this.#onFinished.bind(this));
  }

  /** Tells the player now of an end that it has not heard of. */
  catchUp(): void {
    if (!this.#tween || this.#isListening || tweenCalls().isRunning(this.#tween)) return;
    // A paused tween is not running either. The engine sums its steps' times apart, so they may round otherwise.
    if (this.elapsed > 0 && this.elapsed >= totalLength(this.steps) - 1e-9) this.#onFinished();
  }

  listen(): void {
    this.catchUp();
    if (this.#tween && !this.#isListening) this.#connect(this.#tween);
  }

  #add(tween: EngineObject, { tracks, wait, call }: Step, first: number): void {
    const calls = tweenCalls();
    if (call) return void calls.tweenCallback(tween, this.#call.bind(this, call));
    const waits = wait > 0 || tracks.length === 0;
    if (waits) calls.tweenInterval(tween, wait);
    for (let at = 0; at < tracks.length; at++) {
      const { slot, value, seconds, from, delay } = tracks[at];
      if (waits || at > 0) calls.parallel(tween);
      const tweener = calls.tweenProperty(tween, slot.target, slot.path, slot.tag(value), seconds) as EngineObject;
      this.#tweeners[first + at] = tweener;
      if (from !== undefined) calls.from(tweener, slot.tag(from));
      if (delay > 0) calls.setDelay(tweener, delay);
    }
  }

  #onFinished(): void {
    if (!this.#tween) return;
    const overshoot = this.elapsed - totalLength(this.steps) * this.passes;
    this.#release();
    this.#player.onLegEnd(overshoot);
  }

  #call(call: () => unknown): void {
    this.#callsMade++;
    this.#isInCall = true;
    this.#player.run(call);
    this.#isInCall = false;
  }

  /** Plays the head start at once, and the rest as the node processes. */
  start(): void {
    if (this.#headStart === 0) return;
    if (this.#tween) tweenCalls().customStep(this.#tween, this.#headStart);
    if (this.#tween) tweenCalls().bindNode(this.#tween, this.#player.node);
  }

  /** Sets what `curve` names, and what tracks have of their own. */
  applyCurve(curve: Curve): void {
    if (!this.#tween) return;
    const calls = tweenCalls();
    let at = 0;
    for (const { tracks } of this.steps) {
      for (const { trans = curve.trans, ease = curve.ease } of tracks) {
        const tweener = this.#tweeners[at++];
        if (trans !== undefined) calls.setTrans(tweener, trans);
        if (ease !== undefined) calls.setEase(tweener, ease);
      }
    }
  }

  setPaused(isPaused: boolean): void {
    if (this.#tween) tweenCalls()[isPaused ? "pause" : "play"](this.#tween);
  }

  ignoreTimeScale(): void {
    if (this.#tween) tweenCalls().setIgnoreTimeScale(this.#tween, true);
  }

  ignorePause(): void {
    if (this.#tween) tweenCalls().setPauseMode(this.#tween, "process");
  }

  get elapsed(): number {
    return this.#tween ? (tweenCalls().getTotalElapsedTime(this.#tween) as number) : 0;
  }

  /** The engine's clock runs ahead of its steps within a frame, so the calls that were made have the last word. */
  place(): Place {
    const { steps, passes } = this;
    const callSteps = steps.flatMap((step, at) => (step.call ? [at] : []));
    const ordinalOfCall = (call: number): number =>
      Math.floor(call / callSteps.length) * steps.length + callSteps[call % callSteps.length];
    const earliest = this.#callsMade > 0 ? ordinalOfCall(this.#callsMade - 1) + 1 : 0;
    const nextCall = callSteps.length > 0 ? ordinalOfCall(this.#callsMade) : Infinity;
    const latest = this.#isInCall ? earliest : Math.min(nextCall, passes * steps.length - 1);

    const length = totalLength(steps);
    const passesDone = length > 0 ? Math.min(Math.floor(this.elapsed / length), passes - 1) : 0;
    let seconds = this.elapsed - passesDone * length;
    let ordinal = passesDone * steps.length;
    for (let at = 0; at < steps.length - 1 && seconds > lengthOf(steps[at]); at++, ordinal++) {
      seconds -= lengthOf(steps[at]);
    }
    const bounded = Math.max(earliest, Math.min(ordinal, latest));
    const isUnderWay = bounded === ordinal && !this.#isInCall;
    return {
      pass: Math.floor(bounded / steps.length),
      step: bounded % steps.length,
      seconds: isUnderWay ? seconds : 0,
    };
  }

  stop(): void {
    if (!this.#tween) return;
    // The tree only drops a dead Tween when it would process it.
    this.ignorePause();
    tweenCalls().kill(this.#tween);
    this.#release();
  }

  #release(): void {
    const [tween, tweeners] = [this.#tween as EngineObject, this.#tweeners];
    this.#tween = undefined;
    this.#tweeners = [];
    tweeners.forEach(release);
    release(tween);
    this.#leads?.disband();
  }
}
