import { scopeOf } from "../dsl/internal.js";
import { unwatchFree, watchFree, watchersOf, type FreeWatcher } from "../godot/internal.js";
import { isAlive, type GodotObject, type Node } from "../godot/index.js";
import { Gate, Scope, currentScope } from "../reactive/index.js";
import type { Curve } from "./curve.js";
import { Playback, rewind, type Leg, type Player } from "./playback.js";
import type { Slot } from "./slot.js";
import { totalLength, tracksOf, waitStep, without, type Step } from "./steps.js";
import type { CurveOptions, TweenOutcome } from "./types.js";

/** The motions that write to each object other than their own node. Those of a node are among its watchers. */
const guests = new Map<GodotObject, Motion[]>();

const NONE: readonly never[] = [];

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

function otherTargetsOf(steps: readonly Step[], node: Node): readonly GodotObject[] {
  let targets: readonly GodotObject[] = NONE;
  for (const { tracks } of steps)
    for (const { slot } of tracks)
      if (slot.target !== node && !targets.includes(slot.target)) targets = [...targets, slot.target];
  return targets;
}

function isDoomed(scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.ended || isDoomed(scope.parent));
}

/** The life of one tween: it claims its slots, plays its legs, and ends exactly once. */
export class Motion implements Player, FreeWatcher {
  readonly node: Node;
  /** With `ease`, the curve of the tracks that have none of their own. */
  trans: Curve["trans"];
  ease: Curve["ease"];
  isPaused = false;
  #outcome: TweenOutcome | undefined;
  #isAwaited = false;
  #ignoresTimeScale = false;
  #ignoresPause = false;
  #steps: readonly Step[];
  #delay = 0;
  #passes = 1;
  #playback: Playback | undefined;
  /** What follows the leg that plays. */
  #legs: readonly Leg[] = NONE;
  #hasMoved = false;
  #listeners: ((outcome: TweenOutcome) => void)[] | undefined;
  readonly #otherTargets: readonly GodotObject[];
  /** Only lends its path and contexts to callbacks. */
  readonly #context: Scope | undefined;

  constructor(node: Node, steps: readonly Step[], owner: Scope | undefined, options?: CurveOptions) {
    const view = scopeOf(node);
    this.trans = options?.trans;
    this.ease = options?.ease;
    this.node = node;
    this.#steps = steps;
    this.#context = currentScope() ?? view;
    this.#otherTargets = otherTargetsOf(steps, node);
    this.#takeOver(node);
    for (const target of this.#otherTargets) {
      this.#takeOver(target);
      guests.set(target, [...(guests.get(target) ?? NONE), this]);
    }
    this.restart(options?.delay ?? 0);
    if (!this.#outcome) watchFree(node, this);
    if (owner) for (const scope of [owner, ...Gate.tenanciesOf(owner)]) this.#endWith(scope);
    if (view) for (const scope of Gate.tenanciesOf(view)) this.#endWith(scope);
    collected?.push(this);
  }

  #takeOver(target: GodotObject): void {
    const watchers = watchersOf(target);
    const visiting = guests.size > 0 ? guests.get(target) : undefined;
    if (!watchers && !visiting) return;
    const slots = tracksOf(this.#steps).map((track) => track.slot);
    for (const older of [...(watchers ?? NONE), ...(visiting ?? NONE)])
      if (older instanceof Motion) older.#yield(slots);
  }

  #endWith(scope: Scope): void {
    const endWithOwner = (): void => this.end(!isAlive(this.node) || isDoomed(scopeOf(this.node)) ? "freed" : "killed");
    if (this.#outcome) return;
    (this.#listeners ??= []).push(() => scope.forget(endWithOwner));
    scope.onEnd(endWithOwner);
  }

  get outcome(): TweenOutcome | undefined {
    this.#playback?.catchUp();
    return this.#outcome;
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
    this.#delay = delay;
    this.#passes = passes;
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
    this.trans = curve.trans ?? this.trans;
    this.ease = curve.ease ?? this.ease;
    this.#playback?.applyCurve(curve);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (!this.outcome) this.#playback?.setPaused(isPaused);
  }

  ignoreTimeScale(): void {
    this.#ignoresTimeScale = true;
    this.#playback?.ignoreTimeScale();
  }

  /** Plays on whatever becomes of its node's process mode, and of the game's pause. */
  ignorePause(): void {
    this.#ignoresPause = true;
    this.#playback?.ignorePause();
  }

  /** Writes the last values and finishes, leaving out the calls on the way. */
  skipToEnd(): void {
    if (this.outcome) return;
    for (const { slot, value } of tracksOf(this.#steps)) if (isAlive(slot.target)) slot.write(value);
    this.end("finished");
  }

  onEnd(listener: (outcome: TweenOutcome) => void): void {
    this.#isAwaited = true;
    this.#playback?.listen();
    if (this.#outcome) listener(this.#outcome);
    else (this.#listeners ??= []).push(listener);
  }

  end(outcome: TweenOutcome): void {
    if (this.outcome) return;
    this.#outcome = outcome;
    this.#playback?.stop();
    [this.#playback, this.#legs, this.#steps] = [undefined, NONE, NONE];
    for (const target of this.#otherTargets) {
      const others = guests.get(target)?.filter((motion) => motion !== this) ?? [];
      if (others.length > 0) guests.set(target, others);
      else guests.delete(target);
    }
    unwatchFree(this.node, this);
    for (const listener of this.#listeners?.splice(0) ?? []) listener(outcome);
  }

  onObjectFreed(): void {
    this.end("freed");
  }

  run(call: () => unknown): void {
    (this.#context ?? new Scope(undefined)).handle(call);
  }

  onLegEnd(overshoot: number): void {
    this.#hasMoved = true;
    this.#play(this.#legs, overshoot);
  }

  #play(legs: readonly Leg[], headStart = 0): void {
    if (legs.length === 0) return this.end("finished");
    this.#playback?.stop();
    this.#legs = legs.length > 1 ? legs.slice(1) : NONE;
    const playback = (this.#playback = new Playback(this, legs[0], headStart, this.#isAwaited || legs.length > 1));
    if (this.#ignoresTimeScale) this.ignoreTimeScale();
    if (this.#ignoresPause) this.ignorePause();
    playback.start();
    if (this.isPaused) this.setPaused(true);
  }

  /** Leaves `taken` to a newer motion, and goes on with the rest from the same point of the same curves. */
  #yield(taken: readonly Slot[]): void {
    const playback = this.outcome ? undefined : this.#playback;
    if (!playback || !tracksOf(this.#steps).some(({ slot }) => taken.some((other) => other.overlaps(slot)))) return;
    this.#steps = without(this.#steps, taken);
    if (tracksOf(this.#steps).length === 0) return this.end("killed");
    if (!this.hasStarted) return this.restart();

    this.#hasMoved = true;
    const { pass, step, seconds } = playback.place();
    const steps = without(playback.steps, taken);
    const passesLeft = playback.passes - pass;
    const legs = [
      { steps: passesLeft > 0 ? steps.slice(step) : [waitStep(0)], passes: 1 },
      { steps, passes: passesLeft - 1 },
      ...this.#legs.map((leg) => ({ ...leg, steps: without(leg.steps, taken) })),
    ];
    // Stopping just short of the step's end keeps users' callbacks out of the newer tween's call.
    const headStart = Math.min(seconds, totalLength([steps[step]]) * (1 - 1e-9));
    for (const track of steps[step].tracks) rewind(track, headStart, this);
    this.#play(
      legs.filter((leg) => leg.passes > 0),
      headStart,
    );
  }
}
