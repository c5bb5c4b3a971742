// The two ways in which a list of numbers moves to a goal.
import { describe } from "../../common/describe.js";
import { checkCurve, checkSeconds, weightAt } from "../curve.js";
import type { CurveOptions } from "../types.js";

export interface Spring {
  /** How hard it pulls. Default: 170. */
  readonly stiffness?: number;
  /** How hard it brakes. Less than `2 * sqrt(stiffness * mass)` overshoots. Default: 26. */
  readonly damping?: number;
  /** Default: 1. */
  readonly mass?: number;
}

export interface TimedOptions extends CurveOptions {
  /** In seconds. Default: 0.2. */
  readonly duration?: number;
  readonly spring?: undefined;
}

export interface SpringOptions {
  readonly spring: true | Spring;
}

export interface Mover {
  aim(from: readonly number[], to: readonly number[]): void;
  /** The numbers after `delta` more seconds, or undefined once they have arrived. */
  advance(delta: number): number[] | undefined;
}

/** Sixty sixtieths add up to a hair less than one. */
const ROUNDING = 1e-6;
/** A spring has arrived when this share of its longest way is left. */
const AT_REST = 5e-4;

function timedMover({ duration = 0.2, trans = "quad", ease = "out", delay }: TimedOptions): Mover {
  const seconds = checkSeconds("The duration of animated", duration);
  const curve = checkCurve({ trans, ease, delay });
  let [start, goal]: (readonly number[])[] = [[], []];
  let elapsed = 0;
  return {
    aim(from, to) {
      [start, goal, elapsed] = [from, to, -curve.delay];
    },
    advance(delta) {
      elapsed += delta;
      if (elapsed >= seconds - ROUNDING) return undefined;
      const weight = elapsed > 0 ? weightAt(elapsed / seconds, curve) : 0;
      return start.map((part, at) => part + (goal[at] - part) * weight);
    },
  };
}

/** The cosine and the scaled sine of a damped oscillator, with its decay. They are exact, so no frame is too long. */
function oscillation(decay: number, pull: number, time: number): [number, number] {
  const excess = decay * decay - pull;
  const rate = Math.sqrt(Math.abs(excess));
  const fade = Math.exp(-decay * time);
  if (rate < ROUNDING) return [fade, fade * time];
  if (excess < 0) return [fade * Math.cos(rate * time), (fade * Math.sin(rate * time)) / rate];
  const [slow, fast] = [Math.exp((rate - decay) * time), Math.exp((-rate - decay) * time)];
  return [(slow + fast) / 2, (slow - fast) / (2 * rate)];
}

function springMover({ stiffness = 170, damping = 26, mass = 1 }: Spring): Mover {
  for (const [name, value] of Object.entries({ stiffness, damping, mass })) {
    if (!(Number.isFinite(value) && value > 0))
      throw new RangeError(`A spring's ${name} must be a finite number above 0, not ${describe(value)}.`);
  }
  const [decay, pull] = [damping / (2 * mass), stiffness / mass];
  let goal: readonly number[] = [];
  let [offsets, speeds]: number[][] = [[], []];
  let reach = 0;
  return {
    aim(from, to) {
      goal = to;
      offsets = from.map((part, at) => part - to[at]);
      speeds = to.map((_, at) => speeds[at] ?? 0);
      reach = Math.max(reach, Math.hypot(...offsets));
    },
    advance(delta) {
      const [cosine, sine] = oscillation(decay, pull, delta);
      offsets.forEach((offset, at) => {
        offsets[at] = offset * cosine + (speeds[at] + decay * offset) * sine;
        speeds[at] = speeds[at] * cosine - (decay * speeds[at] + pull * offset) * sine;
      });
      const left = Math.hypot(...offsets) + Math.hypot(...speeds) / Math.sqrt(pull);
      if (left > reach * AT_REST) return offsets.map((offset, at) => goal[at] + offset);
      [speeds, reach] = [[], 0];
      return undefined;
    },
  };
}

export function moverFor(options: TimedOptions | SpringOptions): Mover {
  if (!options.spring) return timedMover(options);
  return springMover(options.spring === true ? {} : options.spring);
}
