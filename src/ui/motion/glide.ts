// Shows a control on its way to the place that its parent has given it.
import { Container, Engine, Vector2, type Control, type Rect2 } from "../../godot/index.js";
import type { Scope } from "../../reactive/index.js";
import { listen, upFrom, whileShown } from "../watching.js";
import { play } from "./play.js";

interface Pose {
  readonly position: Vector2;
  readonly scale: Vector2;
}

interface Trip {
  /** Where it set out. That is worked out anew each time, since the parent may move meanwhile. */
  readonly start: () => Pose;
  share: number;
  readonly stops: (() => void)[];
}

/** Enough to pass over the cards that it joins. */
const FLYING_HEIGHT = 100;

class Glide {
  /** How long a move to a new place in its container takes, if that is animated. */
  layoutSeconds: number | undefined;
  readonly #control: Control;
  /** Where the control would be without us, and where we last left it. */
  #home: Pose;
  #shown: Pose;
  #trip: Trip | undefined;
  /** A new control is laid out several times in its first frame. */
  #firstFrame: number | undefined;

  constructor(scope: Scope, control: Control) {
    this.#control = control;
    this.#home = this.#shown = this.#pose();
    whileShown(scope, control, () => {
      const parent = control.getParent();
      this.#firstFrame = undefined;
      const unlisten =
        parent instanceof Container ? listen(parent, "sort_children", () => this.#onSorted()) : undefined;
      return () => (unlisten?.(), this.#finish());
    });
  }

  /** Comes in from a rectangle of the screen, above its neighbours. */
  flyFrom(from: Rect2, seconds: number): void {
    const control = this.#control;
    this.#finish();
    this.#home = this.#shown = this.#pose();
    const { zIndex } = control;
    control.zIndex += FLYING_HEIGHT;
    const stops = [...upFrom(control.getParent()?.getParent())]
      .filter((node) => node instanceof Container)
      .map((container) => listen(container, "sort_children", () => this.#show()));
    stops.push(() => void (control.zIndex === zIndex + FLYING_HEIGHT && (control.zIndex = zIndex)));
    this.#begin(seconds, stops, () => {
      const toScreen = control.getGlobalTransformWithCanvas().mul(control.getTransform().affineInverse());
      const rect = toScreen.affineInverse().mul(from);
      const { size, pivotOffset } = control;
      const scale = size.x > 0 && size.y > 0 && rect.hasArea() ? rect.size.div(size) : this.#home.scale;
      return { scale, position: rect.position.add(pivotOffset.mul(scale.sub(Vector2.one))) };
    });
  }

  #pose(): Pose {
    return { position: this.#control.position, scale: this.#control.scale };
  }

  #onSorted(): void {
    const [before, shown] = [this.#home, this.#shown];
    this.#home = this.#shown = this.#pose();
    const frame = Number(Engine.getProcessFrames());
    const isSettled = frame > (this.#firstFrame ??= frame);
    if (isSettled && this.layoutSeconds !== undefined && !before.position.isEqualApprox(this.#home.position)) {
      this.#finish();
      this.#begin(this.layoutSeconds, [], () => shown);
    } else this.#show();
  }

  #begin(seconds: number, stops: (() => void)[], start: () => Pose): void {
    const trip: Trip = (this.#trip = { start, share: 0, stops });
    stops.push(
      play(seconds, (share) => {
        trip.share = share;
        if (share < 1) this.#show();
        else this.#finish();
      }),
    );
  }

  #show(): void {
    const trip = this.#trip;
    if (!trip) return;
    const [now, shown, home] = [this.#pose(), this.#shown, this.#home];
    // A binding or an anchor that has moved the control has moved its home.
    const goal = (this.#home = {
      position: now.position.isEqualApprox(shown.position) ? home.position : now.position,
      scale: now.scale.isEqualApprox(shown.scale) ? home.scale : now.scale,
    });
    const start = trip.share < 1 ? trip.start() : goal;
    this.#control.position = start.position.lerp(goal.position, trip.share);
    this.#control.scale = start.scale.lerp(goal.scale, trip.share);
    this.#shown = this.#pose();
  }

  #finish(): void {
    const trip = this.#trip;
    if (!trip) return;
    trip.share = 1;
    this.#show();
    this.#trip = undefined;
    for (const stop of trip.stops) stop();
  }
}

const glides = /* @__PURE__ */ new WeakMap<Control, Glide>();

/** Both modifiers move a control, so they share one mover. */
export function glideOf(scope: Scope, control: Control): Glide {
  let glide = glides.get(control);
  if (!glide) glides.set(control, (glide = new Glide(scope, control)));
  return glide;
}
