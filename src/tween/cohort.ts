// Connecting to a tween's end takes a quarter of the time of starting it. Tweens of one length end together, and mostly
// nobody waits for them, so one of them is connected and the rest are looked at when it ends.
import { application } from "../common/application.js";
import { whenQuiet } from "../godot/internal.js";

/** While a leader is paused, its followers' engine objects stay, even if they have finished. */
const MOST_FOLLOWERS = 255;

export interface Follower {
  /** Ends now if it has finished, and else when it does. */
  listen(): void;
}

const latest = (): { cohort?: Cohort } => ({ cohort: undefined });

export class Cohort {
  readonly #seconds: number;
  /** Undefined once the leader has ended. */
  #followers: Follower[] | undefined = [];

  /** For a leader, which must call `disband` when it ends. */
  constructor(seconds: number) {
    this.#seconds = seconds;
    application.part(latest).cohort = this;
  }

  /** Returns whether there was a cohort to join. */
  static join(follower: Follower, seconds: number): boolean {
    const { cohort } = application.part(latest);
    const followers = cohort && cohort.#seconds === seconds ? cohort.#followers : undefined;
    if (!followers || followers.length >= MOST_FOLLOWERS) return false;
    followers.push(follower);
    return true;
  }

  disband(): void {
    const followers = this.#followers;
    this.#followers = undefined;
    // By then the followers have taken this frame's step too.
    if (followers?.length) whenQuiet(() => followers.forEach((follower) => follower.listen()));
  }
}
