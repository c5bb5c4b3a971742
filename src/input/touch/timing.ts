// A player's fingers keep real time, whatever the game's time scale is and whether or not it is paused.
import { Vector2, type SceneTreeTimer } from "../../godot/index.js";
import { calledAt, sceneTree } from "../../godot/internal.js";

const realTimer = (seconds: number): SceneTreeTimer => sceneTree().createTimer(seconds, true, false, true)!;

/** Calls `then` later. Returns a function that calls it off. */
export function after(seconds: number, then: () => void): () => void {
  let isWanted = true;
  realTimer(seconds).connect("timeout", () => void (isWanted && then()));
  return () => void (isWanted = false);
}

/** In seconds. A timer that counts down from here serves as a clock. */
const LONGEST_TOUCH = 3600;

/** Calls `step` in each frame with the time that has passed. Returns a function that stops it. */
export function eachRealFrame(step: (delta: number) => void): () => void {
  const clock = realTimer(LONGEST_TOUCH);
  let isRunning = true;
  const tick = calledAt("quiet", () => {
    const delta = LONGEST_TOUCH - clock.timeLeft;
    clock.timeLeft = LONGEST_TOUCH;
    step(delta);
  });
  sceneTree().connect("process_frame", tick);
  return () => {
    if (isRunning) sceneTree().disconnect("process_frame", tick);
    [isRunning, clock.timeLeft] = [false, 0];
  };
}

/** A velocity is that of the last tenth of a second. */
const RECENT = 0.1;

/** Measures a pointer's velocity by the engine's frames. The velocity of its events follows the wall clock, and lags. */
export class Speedometer {
  readonly #clock = realTimer(LONGEST_TOUCH);
  readonly #samples: { time: number; position: Vector2 }[] = [];

  constructor(start: Vector2) {
    this.add(start);
  }

  get #now(): number {
    return LONGEST_TOUCH - this.#clock.timeLeft;
  }

  add(position: Vector2): void {
    const time = this.#now;
    const last = this.#samples[this.#samples.length - 1];
    // After a rest, the movement began just now.
    if (last && time - last.time > RECENT * 2) last.time = time - RECENT;
    this.#samples.push({ time, position });
    while (this.#samples.length > 2 && time - this.#samples[1].time >= RECENT) this.#samples.shift();
  }

  /** In pixels a second. It is zero once the pointer has come to rest. */
  get velocity(): Vector2 {
    const [first, last] = [this.#samples[0], this.#samples[this.#samples.length - 1]];
    const frame = Math.min(sceneTree().root.getProcessDeltaTime(), RECENT);
    if (this.#now - last.time > RECENT + frame) return Vector2(0, 0);
    return last.position.sub(first.position).div(Math.max(last.time - first.time, 1 / 60));
  }

  stop(): void {
    this.#clock.timeLeft = 0;
  }
}
