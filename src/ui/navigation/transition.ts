import type { Presence } from "../../dsl/internal.js";
import { Color, type Control } from "../../godot/index.js";
import { untracked, type Scope } from "../../reactive/index.js";
import { focusKeeper } from "../focus/keeper.js";
import { play } from "../motion/play.js";
import { oneOf } from "../options.js";

/**
 * How screens change. A function poses a screen for an `offset`: 0 is in place, 1 is ahead, where a pushed screen comes
 * from and a popped one goes, and -1 is behind, where a covered one waits.
 */
export type ScreenTransition = "none" | "fade" | "slide" | ((screen: Control, offset: number) => void);

type Pose = Exclude<ScreenTransition, string>;

const POSES: Record<"fade" | "slide", Pose> = {
  fade: (screen, offset) => void (screen.modulate = Color(1, 1, 1, 1 - Math.abs(offset))),
  slide(screen, offset) {
    // Offsets are mirrored in a right-to-left layout, as the slide should be.
    screen.offsetLeft = screen.offsetRight = offset * screen.getParentAreaSize().x;
  },
};

/** Undefined for no transition. */
export function poseOf(transition: unknown): Pose | undefined {
  if (typeof transition === "function") return transition as Pose;
  const name = oneOf("The transition of NavigationStack", transition, ["none", "fade", "slide"]);
  return name === "none" ? undefined : POSES[name];
}

export interface Change {
  readonly pose: Pose | undefined;
  readonly seconds: number;
  readonly isForward: boolean;
}

/** Moves one screen in and out, and keeps input from it as soon as it begins to leave. */
export class ScreenPresence implements Presence {
  isAway = false;
  isLeaving = false;
  readonly #scope: Scope;
  readonly #screen: Control;
  readonly #change: () => Change;
  #offset = 0;
  #pose: Pose | undefined;
  #stop: (() => void) | undefined;

  constructor(scope: Scope, screen: Control, change: () => Change) {
    this.#scope = scope;
    this.#screen = screen;
    this.#change = change;
    scope.onEnd(() => this.#stop?.());
  }

  arrive(): void {
    const change = this.#change();
    const from = this.isLeaving ? this.#offset : change.isForward ? 1 : -1;
    this.isAway = this.isLeaving = false;
    this.#setAwake(true);
    // A screen that turns back halfway has been on show all along.
    focusKeeper(this.#scope).claim(this.#screen, "opened");
    this.#move(change, from, 0, () => {});
  }

  leave(onGone: () => void): void {
    const change = this.#change();
    this.isAway = this.isLeaving = true;
    this.#setAwake(false);
    this.#move(change, this.#offset, change.isForward ? -1 : 1, () => {
      this.isLeaving = false;
      onGone();
    });
  }

  #setAwake(isAwake: boolean): void {
    const screen = this.#screen;
    screen.mouseBehaviorRecursive = screen.focusBehaviorRecursive = isAwake ? "inherited" : "disabled";
    screen.processMode = isAwake ? "inherit" : "disabled";
  }

  #move({ pose, seconds }: Change, from: number, to: number, onEnd: () => void): void {
    this.#stop?.();
    // The screen may have left by another transition than it comes back with.
    if (pose !== this.#pose) this.#show(0);
    this.#pose = pose;
    this.#stop = play(pose ? seconds : 0, (share) => {
      this.#show(from + (to - from) * share);
      if (share === 1) onEnd();
    });
  }

  #show(offset: number): void {
    this.#offset = offset;
    this.#scope.handle(() => untracked(() => this.#pose?.(this.#screen, offset)));
  }
}
