import type { ColorLike, Vector2Like } from "../../godot/index.js";
import { createEventBus, type EventBus, type ReadonlySignal } from "../../reactive/index.js";

/** How a screen transition covers the game. */
export type TransitionKind = "fade" | "wipe" | "irisOut";
/** Where a screen transition is: the scene is changed while it is `"covered"`. */
export type TransitionPhase = "idle" | "covering" | "covered" | "uncovering";

/** "failed": `onMidpoint` threw. "cancelled": no `TransitionManager` was there to see it through. */
export type TransitionOutcome = "finished" | "failed" | "cancelled";

export interface TransitionEvent {
  readonly type: "started" | "midpoint" | "completed";
  readonly kind: TransitionKind;
}

/** The bus that tells of every transition. */
export const TransitionEvent: EventBus<TransitionEvent> = /* @__PURE__ */ createEventBus();

/** The timing and colour of a screen transition. */
export interface TransitionOptions {
  /** Seconds for covering and uncovering together. Default: 1. */
  readonly duration?: number;
  /** The least number of seconds for which the screen stays covered. Default: 0. */
  readonly holdDuration?: number;
  /** Keeps the screen covered until `resume()`. */
  readonly waitForResume?: boolean;
  /** Default: black. */
  readonly color?: ColorLike;
  /** Whether presses are kept from the game meanwhile. Default: true. */
  readonly blockInput?: boolean;
  /** Runs once the screen is covered. If it returns a promise, the screen stays covered until that settles. */
  readonly onMidpoint?: () => unknown;
  readonly onComplete?: () => unknown;
}

/** The options of a transition, and the point on which the iris closes. */
export interface IrisOptions extends TransitionOptions {
  /** Where the circle closes, from [0, 0] at the top left to [1, 1]. Default: the middle. */
  readonly center?: Vector2Like;
}

/** Starts screen transitions, which a `TransitionManager` draws. One that starts during another waits for its turn. */
export interface TransitionState {
  readonly phase: ReadonlySignal<TransitionPhase>;
  fadeTransition(options?: TransitionOptions): Promise<TransitionOutcome>;
  /** Sweeps across from left to right. */
  wipeTransition(options?: TransitionOptions): Promise<TransitionOutcome>;
  /** Closes a circle on a point, and opens it again. */
  irisOutTransition(options?: IrisOptions): Promise<TransitionOutcome>;
  /** Lets the running transition go on, if it has `waitForResume`. It may be called before the midpoint. */
  resume(): void;
}
