import { describe } from "../common/describe.js";
import { Vector2, type Window } from "../godot/index.js";
import type { Devices } from "./devices.js";
import type { FrameRunner } from "./frames.js";
import { windowPoint, type Target } from "./points.js";

/** Fingers on the screen. As on a phone, the first one to come down also acts as the mouse. */
export interface Touches {
  /** Puts a finger down, or moves it if it is down. `null` lifts it. Fingers are numbered from 0. */
  touch(finger: number, target: Target | null): Promise<void>;
  /** Touches and lets go, with a finger that is not down yet. */
  tap(target: Target): Promise<void>;
  /** Touches, waits `seconds` (0.6), and lets go. */
  longPress(target: Target, options?: { seconds?: number }): Promise<void>;
  /** Touches, waits `hold` seconds (0), moves in `steps` frames (5), and lets go without stopping. */
  swipe(from: Target, to: Target, options?: { steps?: number; hold?: number }): Promise<void>;
  /** Moves two fingers around the target, from `from` pixels apart (40) to `scale` times that, in `steps` frames (5). */
  pinch(target: Target, scale: number, options?: { from?: number; steps?: number }): Promise<void>;
}

const FRAMES_A_SECOND = 60;

export function touchMethods(window: Window, runner: FrameRunner, devices: Devices): Touches {
  /** The first frame lays out whatever the test has just changed. */
  async function find(...targets: Target[]): Promise<Vector2[]> {
    await runner.frames(1);
    return targets.map((target) => windowPoint(window, target));
  }

  /** Draws each line with a finger of its own, all at once. */
  async function stroke(lines: Vector2[][], steps: number, hold: number): Promise<void> {
    const fingers = lines.map(([start]) => {
      const finger = devices.freeFinger();
      devices.touch(finger, start);
      return finger;
    });
    await runner.frames(1 + Math.ceil(hold * FRAMES_A_SECOND));
    for (let step = 1; step <= steps; step++) {
      lines.forEach(([start, end], at) => devices.touch(fingers[at], start.lerp(end, step / steps)));
      await runner.frames(1);
    }
    for (const finger of fingers) devices.lift(finger);
    await runner.frames(1);
  }

  return {
    async touch(finger, target) {
      if (!Number.isInteger(finger) || finger < 0)
        throw new RangeError(`A finger is a whole number, 0 or more, not ${describe(finger)}.`);
      runner.checkOpen();
      if (target === null) devices.lift(finger);
      else devices.touch(finger, (await find(target))[0]);
      await runner.frames(1);
    },
    tap: async (target) => stroke([await find(target)], 0, 0),
    longPress: async (target, { seconds = 0.6 } = {}) => stroke([await find(target)], 0, seconds),
    swipe: async (from, to, { steps = 5, hold = 0 } = {}) => stroke([await find(from, to)], steps, hold),
    async pinch(target, scale, { from = 40, steps = 5 } = {}) {
      if (!(scale > 0)) throw new RangeError(`A pinch's scale is above 0, not ${describe(scale)}.`);
      const [middle] = await find(target);
      const line = (side: number): Vector2[] => [1, scale].map((by) => middle.add(Vector2((side * from * by) / 2, 0)));
      await stroke([line(-1), line(1)], steps, 0);
    },
  };
}
