import { describe } from "../common/describe.js";
import { handlerOf } from "../dsl/internal.js";
import type { Node } from "../godot/index.js";
import { Claim } from "../reactive/index.js";
import { checkEase, checkSeconds, checkTrans } from "./curve.js";
import { goalsOf } from "./goals.js";
import type { Motion } from "./motion.js";
import { startFrom, totalLength, tracksOf, type Step } from "./steps.js";
import type { Ease, Trans, TweenOutcome, TweenProps } from "./types.js";

/** A tween that has started. Awaiting it gives its outcome, and never throws. */
export interface TweenHandle<out N extends Node = Node> extends PromiseLike<TweenOutcome> {
  /** Undefined until it ends. */
  readonly outcome: TweenOutcome | undefined;
  /** False while it is paused, and once it has ended. */
  readonly isRunning: boolean;

  /** The curve of every step that names none. Default: "linear". */
  trans(trans: Trans): this;
  /** Default: "inOut". */
  ease(ease: Ease): this;
  /** Waits before the first pass. */
  delay(seconds: number): this;
  /** Starts from these values, which are written at once. */
  from<Own extends Node>(this: TweenHandle<Own>, props: TweenProps<Own>): this;
  /** Plays `count` times in all, or for ever. */
  loop(count?: number): this;
  /** Runs in real time, whatever `Engine.timeScale` is. */
  ignoreTimeScale(): this;
  /** Runs only if the tween reaches its end. */
  onFinished(callback: (node: N) => unknown): this;

  pause(): void;
  resume(): void;
  /** Stops where it is. */
  kill(): void;
}

/** The engine plays every pass that fits in a frame, so shorter ones could keep it from ever ending the frame. */
const SHORTEST_PASS = 0.001;
const MOST_SHORT_PASSES = 1000;

function checkPasses(count: number, steps: readonly Step[]): void {
  if (count !== Infinity && !(Number.isInteger(count) && count >= 1 && count < 2 ** 31)) {
    throw new RangeError(`loop takes a whole number from 1 up, or nothing for no end, not ${describe(count)}.`);
  }
  if (count > MOST_SHORT_PASSES && steps.length > 0 && totalLength(steps) < SHORTEST_PASS) {
    throw new RangeError(`This loop would freeze the game: one pass must take at least ${SHORTEST_PASS} seconds.`);
  }
}

/** A slot with one goal, which no call may move, would stand still after the first pass. */
function restartLoneTracks(steps: readonly Step[]): void {
  if (steps.some((step) => step.call)) return;
  const tracks = tracksOf(steps);
  for (const track of tracks) {
    if (!tracks.some((other) => other !== track && other.slot.overlaps(track.slot))) track.from ??= track.slot.read();
  }
}

const setTrans = (motion: Motion, trans: Trans): void => motion.setCurve({ trans: checkTrans(trans), ease: undefined });
const setEase = (motion: Motion, ease: Ease): void => motion.setCurve({ trans: undefined, ease: checkEase(ease) });

export class Handle<N extends Node> implements TweenHandle<N> {
  readonly #motion: Motion;
  /** Whose code awaits it, so that the awaits after this one stay safe. */
  readonly #claim = new Claim();

  constructor(motion: Motion) {
    this.#motion = motion;
  }

  get outcome(): TweenOutcome | undefined {
    return this.#motion.outcome;
  }

  get isRunning(): boolean {
    return !this.#motion.outcome && !this.#motion.isPaused;
  }

  trans(trans: Trans): this {
    return this.#configure(setTrans, trans);
  }

  ease(ease: Ease): this {
    return this.#configure(setEase, ease);
  }

  delay(seconds: number): this {
    return this.#reshape("delay", (motion) => motion.restart(checkSeconds("A delay", seconds)));
  }

  from(props: unknown): this {
    return this.#reshape("from", (motion) => {
      const starts = goalsOf(motion.node, props);
      startFrom(tracksOf(motion.steps), starts);
      motion.restart();
      for (const { slot, value } of starts) slot.write(value);
    });
  }

  loop(count = Infinity): this {
    return this.#reshape("loop", (motion) => {
      checkPasses(count, motion.steps);
      if (count > 1) restartLoneTracks(motion.steps);
      motion.restart(undefined, count);
    });
  }

  ignoreTimeScale(): this {
    this.#motion.ignoreTimeScale();
    return this;
  }

  onFinished(callback: (node: N) => unknown): this {
    const motion = this.#motion;
    const handler = handlerOf("onFinished", callback);
    motion.onEnd((outcome) => outcome === "finished" && motion.run(() => handler(motion.node)));
    return this;
  }

  pause(): void {
    this.#motion.setPaused(true);
  }

  resume(): void {
    this.#motion.setPaused(false);
  }

  kill(): void {
    this.#motion.end("killed");
  }

  then<A = TweenOutcome, B = never>(
    onEnded?: ((outcome: TweenOutcome) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#claim.startWaiting();
    return new Promise<TweenOutcome>((resolve) =>
      this.#motion.onEnd((outcome) => this.#claim.resume(() => resolve(outcome))),
    ).then(onEnded, onRejected);
  }

  /** The caller of a chain that throws never gets the handle, so the tween must not run on. */
  #configure<T>(change: (motion: Motion, value: T) => void, value: T): this {
    try {
      change(this.#motion, value);
    } catch (error) {
      this.kill();
      throw error;
    }
    return this;
  }

  #reshape(method: string, change: (motion: Motion) => void): this {
    const motion = this.#motion;
    if (motion.outcome) return this;
    if (motion.hasStarted) throw new Error(`${method}() must be called before the tween's first frame.`);
    return this.#configure(change, undefined);
  }
}
