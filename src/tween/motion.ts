import { scopeOf } from "../dsl/internal.js";
import { onFree } from "../godot/internal.js";
import { isAlive, type GodotObject, type Node } from "../godot/index.js";
import { Gate, Scope, currentScope } from "../reactive/index.js";
import type { Curve } from "./curve.js";
import { Playback, rewind, type Leg, type Player } from "./playback.js";
import type { Slot } from "./slot.js";
import { totalLength, tracksOf, waitStep, without, type Step } from "./steps.js";
import type { CurveOptions, TweenOutcome } from "./types.js";

/** The motions that write to each object. */
const writers = new Map<GodotObject, Set<Motion>>();

let collected: Motion[] | undefined;

/** Returns the motions that `work` starts. */
export function collectMotions(work: () => void): Motion[] {
  const outer = collected;
  const motions = (collected = []);
  try {
    work();
  } finally {
    collected = outer;
  }
  return motions;
}

function isDoomed(scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.ended || isDoomed(scope.parent));
}

/** The life of one tween: it claims its slots, plays its legs, and ends exactly once. */
export class Motion implements Player {
  readonly node: Node;
  readonly curve: Curve;
  outcome: TweenOutcome | undefined;
  isPaused = false;
  #ignoresTimeScale = false;
  #ignoresPause = false;
  #steps: readonly Step[];
  #delay = 0;
  #passes = 1;
  #playback: Playback | undefined;
  /** What follows the leg that plays. */
  #legs: Leg[] = [];
  #hasMoved = false;
  #listeners: ((outcome: TweenOutcome) => void)[] = [];
  readonly #targets: ReadonlySet<GodotObject>;
  /** Only lends its path and contexts to callbacks. */
  readonly #context: Scope;

  constructor(
    node: Node,
    steps: readonly Step[],
    owner: Scope | undefined,
    { delay = 0, ...curve }: CurveOptions = {},
  ) {
    this.curve = curve;
    this.node = node;
    this.#steps = steps;
    this.#context = currentScope() ?? scopeOf(node) ?? new Scope(undefined);
    const slots = tracksOf(steps).map((track) => track.slot);
    this.#targets = new Set(slots.map((slot) => slot.target));
    for (const target of this.#targets) {
      for (const older of [...(writers.get(target) ?? [])]) older.#yield(slots);
      writers.set(target, (writers.get(target) ?? new Set<Motion>()).add(this));
    }
    this.restart(delay);
    this.onEnd(onFree(node, () => this.end("freed")));
    for (const scope of [owner, ...Gate.tenanciesOf(owner), ...Gate.tenanciesOf(scopeOf(node))]) {
      if (!scope) continue;
      const endWithOwner = (): void => this.end(!isAlive(node) || isDoomed(scopeOf(node)) ? "freed" : "killed");
      this.onEnd(() => scope.forget(endWithOwner));
      scope.onEnd(endWithOwner);
    }
    collected?.push(this);
  }

  get steps(): readonly Step[] {
    return this.#steps;
  }

  get isEndless(): boolean {
    return this.#passes === Infinity;
  }

  get hasStarted(): boolean {
    return this.#hasMoved || (this.#playback?.elapsed ?? 0) > 0;
  }

  /** Plays the steps from their start. A delay is waited once, however many passes there are. */
  restart(delay = this.#delay, passes = this.#passes): void {
    if (this.outcome) return;
    [this.#delay, this.#passes] = [delay, passes];
    const steps = this.#steps;
    if (delay === 0) this.#play([{ steps, passes }]);
    else if (passes === 1) this.#play([{ steps: [waitStep(delay), ...steps], passes }]);
    else
      this.#play([
        { steps: [waitStep(delay)], passes: 1 },
        { steps, passes },
      ]);
  }

  setCurve(curve: Curve): void {
    Object.assign(this.curve, curve);
    this.#playback?.applyCurve(curve);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused) this.#playback?.tween?.pause();
    else this.#playback?.tween?.play();
  }

  ignoreTimeScale(): void {
    this.#ignoresTimeScale = true;
    this.#playback?.tween?.setIgnoreTimeScale(true);
  }

  /** Plays on whatever becomes of its node's process mode, and of the game's pause. */
  ignorePause(): void {
    this.#ignoresPause = true;
    this.#playback?.tween?.setPauseMode("process");
  }

  /** Writes the last values and finishes, leaving out the calls on the way. */
  skipToEnd(): void {
    if (this.outcome) return;
    for (const { slot, value } of tracksOf(this.#steps)) if (isAlive(slot.target)) slot.write(value);
    this.end("finished");
  }

  onEnd(listener: (outcome: TweenOutcome) => void): void {
    if (this.outcome) listener(this.outcome);
    else this.#listeners.push(listener);
  }

  end(outcome: TweenOutcome): void {
    if (this.outcome) return;
    this.outcome = outcome;
    this.#playback?.stop();
    [this.#playback, this.#legs, this.#steps] = [undefined, [], []];
    for (const target of this.#targets) {
      const motions = writers.get(target);
      if (motions?.delete(this) && motions.size === 0) writers.delete(target);
    }
    for (const listener of this.#listeners.splice(0)) listener(outcome);
  }

  run(call: () => unknown): void {
    this.#context.handle(call);
  }

  onLegEnd(overshoot: number): void {
    this.#hasMoved = true;
    this.#play(this.#legs, overshoot);
  }

  #play([leg, ...later]: readonly Leg[], headStart = 0): void {
    if (!leg) return this.end("finished");
    this.#playback?.stop();
    this.#legs = later;
    const playback = (this.#playback = new Playback(this, leg));
    if (this.#ignoresTimeScale) this.ignoreTimeScale();
    if (this.#ignoresPause) this.ignorePause();
    playback.start(headStart);
    if (this.isPaused) this.setPaused(true);
  }

  /** Leaves `taken` to a newer motion, and goes on with the rest from the same point of the same curves. */
  #yield(taken: readonly Slot[]): void {
    const playback = this.#playback;
    if (!playback || !tracksOf(this.#steps).some(({ slot }) => taken.some((other) => other.overlaps(slot)))) return;
    this.#steps = without(this.#steps, taken);
    if (tracksOf(this.#steps).length === 0) return this.end("killed");
    if (!this.hasStarted) return this.restart();

    this.#hasMoved = true;
    const { pass, step, seconds } = playback.place();
    const steps = without(playback.leg.steps, taken);
    const passesLeft = playback.leg.passes - pass;
    const legs = [
      { steps: passesLeft > 0 ? steps.slice(step) : [waitStep(0)], passes: 1 },
      { steps, passes: passesLeft - 1 },
      ...this.#legs.map((leg) => ({ ...leg, steps: without(leg.steps, taken) })),
    ];
    // Stopping just short of the step's end keeps users' callbacks out of the newer tween's call.
    const headStart = Math.min(seconds, totalLength([steps[step]]) * (1 - 1e-9));
    for (const track of steps[step].tracks) rewind(track, headStart, this.curve);
    this.#play(
      legs.filter((leg) => leg.passes > 0),
      headStart,
    );
  }
}
