import { Engine, VariantType, type Node, type PropertyTweener, type Quaternion, type Tween } from "../godot/index.js";
import { weightAt, type Curve } from "./curve.js";
import { fromNumbers, toNumbers } from "./parts.js";
import { lengthOf, totalLength, type Step, type Track } from "./steps.js";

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

export interface Player {
  readonly node: Node;
  /** For tracks that have none of their own. */
  readonly curve: Curve;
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
export class Playback {
  readonly leg: Leg;
  readonly #player: Player;
  /** Dropped at the end: the engine holds closures that lead here, and so would never release the Tween. */
  #tween: Tween | undefined;
  #tweeners: [Track, PropertyTweener][] = [];
  #callsMade = 0;
  #isInCall = false;

  constructor(player: Player, leg: Leg) {
    this.leg = leg;
    this.#player = player;
    const tween = (this.#tween = Engine.getSceneTree().createTween());
    for (const step of leg.steps) this.#add(tween, step);
    if (leg.passes !== 1) tween.setLoops(leg.passes === Infinity ? 0 : leg.passes);
    this.applyCurve(player.curve);
    tween.connect("finished", () => {
      if (!this.#tween) return;
      const overshoot = this.elapsed - totalLength(leg.steps) * leg.passes;
      this.#release();
      player.onLegEnd(overshoot);
    });
  }

  #add(tween: Tween, { tracks, wait, call }: Step): void {
    if (call) return void tween.tweenCallback(() => this.#call(call));
    const waits = wait > 0 || tracks.length === 0;
    if (waits) tween.tweenInterval(wait);
    tracks.forEach((track, at) => {
      const { slot, from, delay } = track;
      if (waits || at > 0) tween.parallel();
      const tweener = tween.tweenProperty(slot.target, slot.path, slot.tag(track.value), track.seconds);
      if (from !== undefined) tweener.from(slot.tag(from));
      if (delay > 0) tweener.setDelay(delay);
      this.#tweeners.push([track, tweener]);
    });
  }

  #call(call: () => unknown): void {
    this.#callsMade++;
    this.#isInCall = true;
    this.#player.run(call);
    this.#isInCall = false;
  }

  /** Plays `headStart` seconds at once, and the rest as the node processes. */
  start(headStart: number): void {
    if (headStart > 0) this.#tween?.customStep(headStart);
    this.#tween?.bindNode(this.#player.node);
  }

  /** Sets what `curve` names, and what tracks have of their own. */
  applyCurve(curve: Curve): void {
    for (const [{ trans = curve.trans, ease = curve.ease }, tweener] of this.#tweeners) {
      if (trans !== undefined) tweener.setTrans(trans);
      if (ease !== undefined) tweener.setEase(ease);
    }
  }

  get tween(): Tween | undefined {
    return this.#tween;
  }

  get elapsed(): number {
    return this.#tween?.getTotalElapsedTime() ?? 0;
  }

  /** The engine's clock runs ahead of its steps within a frame, so the calls that were made have the last word. */
  place(): Place {
    const { steps, passes } = this.leg;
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
    // The tree only drops a dead Tween when it would process it.
    this.#tween?.setPauseMode("process").kill();
    this.#release();
  }

  #release(): void {
    this.#tween = undefined;
    this.#tweeners = [];
  }
}
