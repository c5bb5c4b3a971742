import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { EngineSignal, isAlive, type Node } from "../godot/index.js";
import { extendClass, sceneTree, waitForSignal } from "../godot/internal.js";
import { Wait, guarded, type Scope } from "../reactive/index.js";
import { lifetimeOf, nodeAround } from "./classes/class-scopes.js";

/** Which clock `sleep` goes by. */
export interface SleepOptions {
  /** Counts real seconds whatever `Engine.timeScale` is, even 0, as a hit-stop needs. Default: false. */
  readonly ignoreTimeScale?: boolean;
}

declare module "../godot/generated/classes.js" {
  interface Node {
    /** As `sleep`, but it never ends once this node is freed, whoever calls it. */
    sleep(seconds: number, options?: SleepOptions): Promise<void>;
    /** Waits for a signal or any promise, but never ends once this node is freed. */
    waitFor<T>(awaited: PromiseLike<T>): Promise<T>;
  }
  interface Engine {
    /** Calls `callback` once, as the next frame begins. Returns a function that cancels it. */
    onNextFrame(callback: () => unknown): () => void;
    onNextPhysicsFrame(callback: () => unknown): () => void;
  }
}

interface Sleeper {
  secondsLeft: number;
  readonly owner: Scope | undefined;
  readonly ignoresTimeScale: boolean;
  wake(): void;
}

/** Sixty sixtieths do not add up to exactly one. */
const ROUNDING = 1e-6;

const sleepers = new Set<Sleeper>();
const forgetSleepers = (): void => sleepers.clear();

function runsWhilePaused({ owner }: Sleeper): boolean {
  const node = nodeAround(owner);
  return node !== undefined && isAlive(node) && node.isInsideTree() && node.canProcess();
}

function count(sleeper: Sleeper, seconds: number): void {
  if (sleepers.has(sleeper) && (sleeper.secondsLeft -= seconds) <= ROUNDING) sleeper.wake();
}

/** The engine tells a frame's unscaled time only to tweens and timers, later in that frame. */
function countUnscaled(awake: readonly Sleeper[]): void {
  const clock = sceneTree().createTween().setIgnoreTimeScale(true).setPauseMode("process");
  clock.tweenCallback(() => {
    const seconds = clock.getTotalElapsedTime();
    for (const sleeper of awake) count(sleeper, seconds);
  });
}

function passTime(): void {
  const { paused, root } = sceneTree();
  const delta = root.getProcessDeltaTime();
  const unscaled: Sleeper[] = [];
  for (const sleeper of sleepers) {
    if (paused && !runsWhilePaused(sleeper)) continue;
    if (sleeper.ignoresTimeScale) unscaled.push(sleeper);
    else count(sleeper, delta);
  }
  if (unscaled.length > 0) countUnscaled(unscaled);
}

function sleepFor(seconds: number, options: SleepOptions | undefined, named?: Scope): Promise<void> {
  if (typeof seconds !== "number" || !(seconds >= 0))
    throw new RangeError(`sleep needs a number of seconds, 0 or more, not ${describe(seconds)}.`);
  return new Wait<void>(({ resolve }, owner) => {
    const sleeper = { secondsLeft: seconds, owner, ignoresTimeScale: options?.ignoreTimeScale === true, wake: resolve };
    if (sleepers.size === 0) sceneTree().connect("process_frame", passTime);
    sleepers.add(sleeper);
    application.onRestart(forgetSleepers);
    return () => {
      if (sleepers.delete(sleeper) && sleepers.size === 0) sceneTree().disconnect("process_frame", passTime);
    };
  }, named);
}

/**
 * Waits in game time: it follows `Engine.timeScale` unless told to `ignoreTimeScale`, and stands still while the game is
 * paused for its node.
 */
export function sleep(seconds: number, options?: SleepOptions): Promise<void> {
  return sleepFor(seconds, options);
}

/** Waits for the next frame. It never resumes if the calling node has been freed by then. */
export function nextFrame(): Promise<void> {
  return waitForSignal(sceneTree(), "process_frame");
}

/** Waits for the next physics step. It never resumes if the calling node has been freed by then. */
export function nextPhysicsFrame(): Promise<void> {
  return waitForSignal(sceneTree(), "physics_frame");
}

function once(signal: EngineSignal<[]>, callback: () => unknown): () => void {
  if (typeof callback !== "function") throw new TypeError(`Expected a function to call, got ${describe(callback)}.`);
  // A new function each time, since the engine connects a function only once.
  return signal.connect(() => callback(), { once: true }).disconnect;
}

/** Calls `callback` once, as the next frame begins. Returns a function that cancels it. */
export function onNextFrame(callback: () => unknown): () => void {
  return once(sceneTree().processFrame, callback);
}

/** Calls `callback` once, as the next physics step begins. Returns a function that cancels it. */
export function onNextPhysicsFrame(callback: () => unknown): () => void {
  return once(sceneTree().physicsFrame, callback);
}

export function timingMethods(): void {
  extendClass("Engine", { onNextFrame, onNextPhysicsFrame });

  extendClass<Node>("Node", {
    sleep(seconds: number, options?: SleepOptions): Promise<void> {
      return sleepFor(seconds, options, lifetimeOf(this));
    },
    waitFor(awaited: PromiseLike<unknown>): Promise<unknown> {
      const owner = lifetimeOf(this);
      return awaited instanceof EngineSignal
        ? waitForSignal(awaited.object, awaited.name, owner)
        : guarded(awaited, owner);
    },
  });
}
